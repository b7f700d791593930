#include "model/id_index.hpp"

#include <map>

#include "run/random.hpp"
#include "support/helpers.hpp"

namespace covtour::core {
namespace {

TEST(IdIndex, AgreesWithAMapWhileItGrows) {
  Random random(1);
  IdIndex index;
  std::map<std::string, int> first;
  for (int position = 0; position < 5000; ++position) {
    const std::string id = std::string(random.below(3), '0') + std::to_string(random.below(2000));
    const int former = first.count(id) > 0 ? first[id] : kNone;
    ASSERT_EQ(index.find(id), former);
    ASSERT_EQ(index.add(id), former);
    first.emplace(id, position);
  }
  EXPECT_EQ(index.size(), 5000);
  EXPECT_EQ(index.find(""), kNone);
}

}  // namespace
}  // namespace covtour::core
