#include "analyzer/logs/workers.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>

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

void run_pipeline(unsigned jobs, const std::function<Task()>& next_task) {
  const auto take = tbb::make_filter<void, Task>(tbb::filter_mode::serial_in_order,
                                                 [&](tbb::flow_control& control) {
                                                   Task task = next_task();
                                                   if (!task) control.stop();
                                                   return task;
                                                 });
  const auto work = tbb::make_filter<Task, Delivery>(tbb::filter_mode::parallel,
                                                     [](const Task& task) { return task(); });
  const auto deliver = tbb::make_filter<Delivery, void>(
      tbb::filter_mode::serial_in_order, [](const Delivery& delivery) { delivery(); });
  tbb::parallel_pipeline(jobs * tasks_in_flight_per_job, take & work & deliver);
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
