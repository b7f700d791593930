#include "mip/coin/lp.hpp"

#include "support/helpers.hpp"

namespace covtour::core {
namespace {

TEST(Lp, GivesValuesAndDualsInTheCallersScaleAndHasABasisFromTheStart) {
  Lp lp(1e6, [] { return false; });
  lp.add_columns({{1e6, 1, false}, {3e6, 5, false}});
  lp.add_rows({{2, kInfinity, {{0, 1}, {1, 1}}}});
  EXPECT_TRUE(lp.is_slack(0));
  EXPECT_FALSE(lp.is_basic(1));
  ASSERT_TRUE(lp.solve_dual());
  EXPECT_NEAR(lp.objective(), 1e6 + 3e6, 1e-3);
  EXPECT_NEAR(lp.dual(0), 3e6, 1e-3);
  EXPECT_NEAR(lp.probe(0, 3, kInfinity, 10), 1e6 + 2 * 3e6, 1e-3);
  EXPECT_TRUE(lp.is_basic(1));
}

}  // namespace
}  // namespace covtour::core
