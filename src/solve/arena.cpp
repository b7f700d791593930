#include "solve/arena.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <list>
#include <mutex>

namespace covtour::core {
namespace {

// TBB frees an arena only when one of its own threads has looked into it, so those of many short solves would pile up.
// They are used again instead. An idle arena holds nothing of the solve before.
struct IdleArenas {
  std::mutex mutex;
  std::list<tbb::task_arena> arenas;
};

class Lease {
 public:
  Lease(IdleArenas& idle, int threads) : idle_(idle) {
    const std::lock_guard lock(idle.mutex);
    const auto fitting = std::find_if(idle.arenas.begin(), idle.arenas.end(),
                                      [&](const tbb::task_arena& each) { return each.max_concurrency() == threads; });
    if (fitting == idle.arenas.end()) {
      own_.emplace_back(threads);
    } else {
      own_.splice(own_.end(), idle.arenas, fitting);
    }
  }
  ~Lease() {
    const std::lock_guard lock(idle_.mutex);
    idle_.arenas.splice(idle_.arenas.begin(), own_);
  }
  Lease(const Lease&) = delete;
  Lease& operator=(const Lease&) = delete;

  tbb::task_arena& arena() { return own_.front(); }

 private:
  IdleArenas& idle_;
  std::list<tbb::task_arena> own_;
};

}  // namespace

void run_in_own_arena(int threads, const std::function<void()>& work) {
  // Never destroyed: another thread may be solving while the process exits.
  static auto* const idle = new IdleArenas;
  // TBB prints a warning if an arena asks for more threads than it allows. The workers then take turns.
  const auto allowed =
      static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  Lease(*idle, std::min(threads, allowed)).arena().execute(work);
}

}  // namespace covtour::core
