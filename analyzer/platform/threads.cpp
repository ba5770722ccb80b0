#include "analyzer/platform/threads.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>
#include <future>

#include "analyzer/platform/stack_position.h"

namespace sparqlens::platform {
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

void run_pipeline(unsigned jobs, const std::function<Work()>& next_task) {
  FirstFailure failure;
  const auto take = [&](tbb::flow_control& control) {
    Work task = failure.unless_failed(next_task);
    if (!task) control.stop();
    return task;
  };
  const auto work = [&](const Work& task) { return failure.unless_failed(task); };
  const auto deliver = [&](const Delivery& delivery) { failure.unless_failed(delivery); };
  using Mode = tbb::filter_mode;
  tbb::parallel_pipeline(jobs * tasks_in_flight_per_job,
                         tbb::make_filter<void, Work>(Mode::serial_in_order, take) &
                             tbb::make_filter<Work, Delivery>(Mode::parallel, work) &
                             tbb::make_filter<Delivery, void>(Mode::serial_in_order, deliver));
  failure.throw_again();
}

bool has_stack_enough() {
  thread_local const std::uintptr_t lowest = [] {
    pthread_attr_t attributes;
    void* address = nullptr;
    std::size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return UINTPTR_MAX / 2;
    pthread_attr_getstack(&attributes, &address, &size);
    pthread_attr_destroy(&attributes);
    return reinterpret_cast<std::uintptr_t>(address);
  }();
  return stack_position() > lowest + stack_bytes / 2;
}

}  // namespace

void run_with_stack(const std::function<void()>& work) {
  if (has_stack_enough()) return work();
  std::packaged_task<void()> task(work);
  const auto run = [](void* own) -> void* {
    (*static_cast<std::packaged_task<void()>*>(own))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, run, &task);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  task.get_future().get();
}

unsigned available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<unsigned>(CPU_COUNT(&cores));
}

void run_in_order(unsigned jobs, const std::function<Work()>& next_task) {
  jobs = affordable_jobs(jobs);
  if (jobs <= 1) {
    while (const Work task = next_task()) task()();
    return;
  }
  const tbb::global_control stacks(tbb::global_control::thread_stack_size, stack_bytes);
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, jobs);
  tbb::task_arena(static_cast<int>(jobs)).execute([&] { run_pipeline(jobs, next_task); });
}

}  // namespace sparqlens::platform
