#include "rules/infeasibility.hpp"

#include "model/unserved.hpp"
#include "support/helpers.hpp"
#include "support/instances.hpp"

namespace covtour::core {
namespace {

using testing::HasSubstr;

class Infeasibility : public testing::Test {
 protected:
  std::string reason() const {
    return plain_infeasibility(instance, prepare(instance), [] { return false; }).value_or(Cause{"none"}).words;
  }

  Instance instance = on_a_line({10, 20, 30});
};

TEST_F(Infeasibility, ACustomerWithoutASite) {
  instance.customers[1].cover.clear();
  EXPECT_EQ(reason(), "customer 2 has no site that can serve it");
}

TEST_F(Infeasibility, ACustomerAboveTheCapacity) {
  instance.fleet.capacity = 4;
  instance.customers[2].demand = 4.5;
  EXPECT_EQ(reason(), "customer 3 has a demand of 4.5, more than the vehicle capacity of 4");
}

TEST_F(Infeasibility, TheNoiseOfADemandIsNotBlamedForASiteOrAnUnservedCustomer) {
  Customer& customer = instance.customers[0];
  customer.demand = 3 * 0.1;
  instance.sites[0].capacity = 0.3;
  EXPECT_EQ(reason(), "none");
  EXPECT_EQ(explain_unserved(instance, {0})[0].reason, UnservedReason::dearer_than_prize);
  customer.demand = 0.31;
  EXPECT_THAT(reason(), HasSubstr("no site of its cover has room for its demand"));
  EXPECT_EQ(explain_unserved(instance, {0})[0].reason, UnservedReason::too_large);
}

TEST_F(Infeasibility, ACustomerTooFarAway) {
  instance.fleet.max_duration = 60;
  EXPECT_EQ(reason(), "none");
  instance.customers[2].service_time = 1;
  EXPECT_EQ(reason(),
            "customer 3 cannot be reached in time: the quickest round trip takes 61, and a route may last 60");
}

TEST_F(Infeasibility, ADetourMayBeQuickerThanTheDirectRoad) {
  std::vector<double> matrix(16, 1);
  matrix[3] = matrix[12] = kInfinity;
  instance.distances.set_matrix(4, matrix);
  instance.fleet.max_duration = 4;
  EXPECT_EQ(reason(), "none");
  matrix[1 * 4 + 3] = matrix[2 * 4 + 3] = kInfinity;
  instance.distances.set_matrix(4, matrix);
  EXPECT_THAT(reason(), HasSubstr("customer 3 cannot be reached: no road"));
}

TEST_F(Infeasibility, AFleetTooSmall) {
  instance.fleet.capacity = 1;
  instance.depots[0].vehicles = 2;
  EXPECT_EQ(reason(), "the fleet is too small: the total demand is 3, but 2 vehicles of capacity 1 carry only 2");
  instance.fleet.capacity = 1.9;
  for (Customer& customer : instance.customers) customer.demand = 1.1;
  EXPECT_THAT(reason(), HasSubstr("3 customers each fill more than half a vehicle"));
}

TEST_F(Infeasibility, DepotsTooSmall) {
  instance.depots[0].capacity = 2;
  EXPECT_EQ(reason(), "the depots are too small: the total demand is 3, but they hold only 2");
}

TEST_F(Infeasibility, ASiteThatMustServeTooMuch) {
  instance.fleet.capacity = 1;
  instance.customers[0].cover = {{1, 0}};
  EXPECT_THAT(reason(), HasSubstr("must be served at site 2 need 2"));
}

}  // namespace
}  // namespace covtour::core
