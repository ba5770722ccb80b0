#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>
#include <pthread.h>

#include "analyzer/logs/workers.h"

// The tests run on as large a stack as the program gives its own threads.
int main(int argc, char** argv) {
  struct Run {
    doctest::Context context;
    int code = 1;
  } run{doctest::Context(argc, argv)};
  const auto body = [](void* argument) -> void* {
    Run& own = *static_cast<Run*>(argument);
    own.code = own.context.run();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, sparqlens::logs::stack_bytes);
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, body, &run) == 0) pthread_join(thread, nullptr);
  return run.code;
}
