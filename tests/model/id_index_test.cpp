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
    ASSERT_EQ(index.find_near(position - 1, id), former);
    ASSERT_EQ(index.add(id), former);
    first.emplace(id, position);
  }
  EXPECT_EQ(index.size(), 5000);
  EXPECT_EQ(index.find(""), kNone);
}

TEST(IdIndex, IsBuiltFromElementsOfAnyNumber) {
  std::vector<Depot> depots;
  for (int size = 0; size < 140; ++size) {
    const IdIndex index(depots);
    for (int at = 0; at <= size; ++at)
      ASSERT_EQ(index.find(std::to_string(at)), at < std::min(size, 130) ? at : kNone) << size;
    for (const int guess : {kNone, 0, 1, 2, size - 1}) ASSERT_EQ(index.find_near(guess, "1"), size > 1 ? 1 : kNone);
    ASSERT_EQ(index.first_repeat(), size > 130 ? 130 : kNone);
    depots.push_back({std::to_string(size % 130), 0});
  }
}

}  // namespace
}  // namespace covtour::core
