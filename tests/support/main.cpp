#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "analyzer/platform/threads.h"

// Many tests go round the engine, and so need the stack that it would bring.
int main(int argc, char** argv) {
  return sparqlens::platform::with_stack([&] { return doctest::Context(argc, argv).run(); });
}
