#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <vector>

namespace covtour::core {

// Lets a worker that has no node take over jobs of one that has. The workers are long tasks of TBB's, so a nested
// parallel_for would find no thread.
class Crew {
 public:
  // Calls job(0) to job(jobs - 1), here or on the threads that call help().
  void share(int jobs, const std::function<void(int)>& job);
  // Leaves a job for a thread that calls help(), in place of one that nobody has begun. It may never be done.
  void post(std::function<void()> job);
  // False if there was no job.
  bool help();

 private:
  struct Batch {
    const std::function<void(int)>& job;
    int jobs;
    int started = 0;
    std::atomic<int> ended{0};
    std::exception_ptr thrown = nullptr;
  };

  // From the given batch, or else from any.
  bool do_job(Batch* batch);

  std::mutex mutex_;
  std::vector<Batch*> batches_;  // those with a job that is not started
  std::function<void()> posted_;
};

}  // namespace covtour::core
