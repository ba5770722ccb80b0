#include <pthread.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <new>
#include <string>

#include "analyzer/cli/allocator.h"
#include "analyzer/cli/command_line.h"
#include "analyzer/cli/commands.h"
#include "analyzer/cli/io.h"
#include "analyzer/logs/workers.h"
#include "analyzer/text/printable.h"

// The command runs on a thread with a large stack. The main thread only waits for an interrupt,
// so that one takes effect at once, whatever the others are doing.
namespace sparqlens::cli {
namespace {

/// What a shell reports for a program that a signal has ended.
constexpr int exit_code_for(int signal) { return 128 + signal; }

struct Invocation {
  int argc;
  char** argv;
};

int complain(const std::string& message) {
  // Not print_message, which would wait for standard output or fail on it once more.
  print_status("sparqlens: " + printable(message) + '\n');
  return exit_code::trouble;
}

template <class Step>
int guarded(Step step) {
  try {
    return step();
  } catch (const ClosedOutput&) {
    return exit_code_for(SIGPIPE);
  } catch (const std::bad_alloc&) {
    return complain("out of memory");
  } catch (const std::exception& error) {
    return complain(error.what());
  }
}

void* run_and_exit(void* argument) {
  const auto [argc, argv] = *static_cast<Invocation*>(argument);
  const int code = guarded([argc = argc, argv = argv] {  //
    return run_command_line(every_command(), argc, argv);
  });
  const int final_code = guarded([code] {
    flush_output();
    return code;
  });
#if defined(SPARQLENS_MIMALLOC) && !defined(SPARQLENS_WRITES_PROFILE)
  // Taking the parser's tables and the solver apart would cost more than a typical query.
  std::fflush(nullptr);
  std::_Exit(final_code);
#else
  std::exit(final_code);  // LeakSanitizer looks at what is left, or a profile is written.
#endif
}

/// Those that the caller has not chosen to ignore, as `nohup` does.
sigset_t interrupts() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, signal);
  }
  return signals;
}

int die_of_first(const sigset_t& signals) {
  int signal = 0;
  sigwait(&signals, &signal);
  stop_writing();
  complain("interrupted; the output is incomplete");
  // Dying of the signal itself tells a shell to stop its loop too.
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(signal);
  return exit_code_for(signal);
}

int run(Invocation invocation) {
#ifdef SPARQLENS_MIMALLOC
  tune_allocator();
#endif
  // A write then fails with a cause, and is handled where it happens.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const sigset_t signals = interrupts();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, logs::stack_bytes);
  pthread_t thread{};
  if (const int error = pthread_create(&thread, &attributes, run_and_exit, &invocation)) {
    return complain(std::string("cannot start a thread: ") + std::strerror(error));
  }
  return die_of_first(signals);
}

}  // namespace
}  // namespace sparqlens::cli

int main(int argc, char** argv) { return sparqlens::cli::run({argc, argv}); }
