#include "analyzer/platform/process.h"

#include <pthread.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <new>
#include <system_error>
#include <thread>

#include "analyzer/platform/output.h"
#include "analyzer/platform/threads.h"
#include "analyzer/text/printable.h"

#ifdef SPARQLENS_MIMALLOC
#include <mimalloc.h>
#endif

namespace sparqlens::platform {

namespace {

/// What a shell reports for a program that a signal has ended.
constexpr int exit_code_for(int signal) { return 128 + signal; }

int complain(const std::string& message) {
  // Not print_message, which would wait for standard output or fail on it once more.
  print_status("sparqlens: " + printable(message) + '\n');
  return trouble_code;
}

/// Not an exception, which Z3 would turn into `unknown` and other libraries would not survive.
[[noreturn]] void die_of_no_memory() {
  write_last_words("sparqlens: out of memory; the output is incomplete\n");
  std::_Exit(trouble_code);
}

int guarded(const std::function<int()>& step) {
  try {
    return step();
  } catch (const ClosedOutput&) {
    return exit_code_for(SIGPIPE);
  } catch (const std::bad_alloc&) {
    die_of_no_memory();
  } catch (const std::exception& error) {
    return complain(error.what());
  }
}

[[noreturn]] void finish(int code) {
  code = guarded([code] {
    flush_output();
    return code;
  });
#if defined(SPARQLENS_MIMALLOC) && !defined(SPARQLENS_WRITES_PROFILE)
  // Taking the parser's tables and the solver apart would cost more than a typical query.
  std::_Exit(code);
#else
  std::exit(code);  // LeakSanitizer looks at what is left, or a profile is written.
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

void die_of_first(const sigset_t& signals) {
  int signal = 0;
  sigwait(&signals, &signal);
  stop_writing();
  complain("interrupted; the output is incomplete");
  // Dying of the signal itself tells a shell to stop its loop too.
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(signal);
  std::_Exit(exit_code_for(signal));
}

}  // namespace

void set_up_allocator() {
  std::set_new_handler(die_of_no_memory);
#ifdef SPARQLENS_MIMALLOC
  mi_register_error(
      [](int error, void*) {
        if (error == ENOMEM) die_of_no_memory();
      },
      nullptr);
  // Together these make `log` 19% faster. By default, pages that one query frees go back to the
  // system before the next can use them.
  constexpr long milliseconds = 2000;
  mi_option_set(mi_option_decommit_delay, milliseconds);
  // Each context of Z3 clears 17 MB. Huge pages are used only for memory that is committed at once.
  mi_option_enable(mi_option_large_os_pages);
  mi_option_set(mi_option_eager_commit_delay, 0);
#endif
}

void run_program(const std::function<int()>& program) {
  // A write then fails with a cause, and is handled where it happens.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const sigset_t signals = interrupts();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  finish(guarded([&] {
    try {
      std::thread(die_of_first, signals).detach();
    } catch (const std::system_error&) {
      die_of_no_memory();
    }
    return with_stack(program);
  }));
}

}  // namespace sparqlens::platform
