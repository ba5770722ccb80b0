#include "analyzer/logs/workers.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <exception>

namespace sparqlens::logs {
namespace {

/// Enough that the other workers stay busy while one is held up by a slow query.
constexpr std::size_t tasks_in_flight_per_job = 128;

/// Under a cap on address space, stacks may take a quarter of it.
unsigned affordable_jobs(unsigned jobs) {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return jobs;
  return static_cast<unsigned>(std::min<rlim_t>(jobs, limit.rlim_cur / 4 / stack_bytes));
}

/// An exception that reached oneTBB would leak the tasks in flight. After one, they pass through
/// the pipeline without being run.
class FirstFailure {
 public:
  template <class Result>
  Result unless_failed(const std::function<Result()>& step) {
    try {
      if (!has_failed_) return step();
    } catch (...) {
      if (!has_failed_.exchange(true)) exception_ = std::current_exception();
    }
    return Result();
  }

  void throw_again() const {
    if (exception_) std::rethrow_exception(exception_);
  }

 private:
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr exception_;
};

void run_pipeline(unsigned jobs, const std::function<Task()>& next_task) {
  FirstFailure failure;
  const auto take = [&](tbb::flow_control& control) {
    Task task = failure.unless_failed(next_task);
    if (!task) control.stop();
    return task;
  };
  const auto work = [&](const Task& task) { return failure.unless_failed(task); };
  const auto deliver = [&](const Delivery& delivery) { failure.unless_failed(delivery); };
  using Mode = tbb::filter_mode;
  tbb::parallel_pipeline(jobs * tasks_in_flight_per_job,
                         tbb::make_filter<void, Task>(Mode::serial_in_order, take) &
                             tbb::make_filter<Task, Delivery>(Mode::parallel, work) &
                             tbb::make_filter<Delivery, void>(Mode::serial_in_order, deliver));
  failure.throw_again();
}

}  // namespace

unsigned available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<unsigned>(CPU_COUNT(&cores));
}

void run_in_order(unsigned jobs, const std::function<Task()>& next_task) {
  jobs = affordable_jobs(jobs);
  if (jobs <= 1) {
    while (const Task task = next_task()) task()();
    return;
  }
  const tbb::global_control stacks(tbb::global_control::thread_stack_size, stack_bytes);
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, jobs);
  tbb::task_arena(static_cast<int>(jobs)).execute([&] { run_pipeline(jobs, next_task); });
}

}  // namespace sparqlens::logs
