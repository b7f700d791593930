#include "exact/tree/crew.hpp"

#include <thread>

#include "model/basics.hpp"

namespace covtour::core {

void Crew::share(int jobs, const std::function<void(int)>& job) {
  if (jobs == 0) return;
  Batch batch{job, jobs};
  {
    const std::lock_guard lock(mutex_);
    batches_.push_back(&batch);
  }
  while (do_job(&batch)) {
  }
  while (batch.ended < jobs) std::this_thread::sleep_for(std::chrono::microseconds(20));
  if (batch.thrown) std::rethrow_exception(batch.thrown);
}

void Crew::post(std::function<void()> job) {
  const std::lock_guard lock(mutex_);
  posted_ = std::move(job);
}

bool Crew::help() {
  if (do_job(nullptr)) return true;
  std::unique_lock lock(mutex_);
  const std::function<void()> job = std::exchange(posted_, nullptr);
  lock.unlock();
  if (job) job();
  return job != nullptr;
}

bool Crew::do_job(Batch* batch) {
  std::unique_lock lock(mutex_);
  if (batch == nullptr && !batches_.empty()) batch = batches_.front();
  if (batch == nullptr || batch->started == batch->jobs) return false;
  const int index = batch->started++;
  if (batch->started == batch->jobs) erase_if(batches_, [&](const Batch* each) { return each == batch; });
  lock.unlock();
  try {
    batch->job(index);
  } catch (...) {
    const std::lock_guard relock(mutex_);
    batch->thrown = std::current_exception();
  }
  ++batch->ended;
  return true;
}

}  // namespace covtour::core
