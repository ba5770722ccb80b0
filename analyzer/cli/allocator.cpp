#include "analyzer/cli/allocator.h"

#include <mimalloc.h>

#include <array>
#include <cstddef>
#include <new>
#include <utility>

namespace sparqlens::cli {

namespace {

constexpr std::size_t largest_kept = 1024, most_kept = 64, size_step = 8;

/// The blocks of one size that a thread freed last. They are still in the processor's cache, which
/// those that mimalloc would give next are not.
struct Spares {
  void* newest = nullptr;
  std::size_t count = 0;
};

/// mimalloc rounds each size up to a whole step, so a spare fits all sizes that share its list.
Spares& spares_of(std::size_t size) {
  thread_local std::array<Spares, largest_kept / size_step + 1> lists;
  return lists[(size + size_step - 1) / size_step];
}

}  // namespace

void tune_allocator() {
  // By default, pages that one query frees go back to the system before the next can use them,
  // which costs a fifth of a log's time in page faults.
  constexpr long milliseconds = 2000;
  mi_option_set(mi_option_decommit_delay, milliseconds);
  // Each context of Z3 clears 17 MB. Huge pages are used only for memory that is committed at once.
  mi_option_enable(mi_option_large_os_pages);
  mi_option_set(mi_option_eager_commit_delay, 0);
}

}  // namespace sparqlens::cli

void* operator new(std::size_t size) {
  using namespace sparqlens::cli;
  if (size > largest_kept || spares_of(size).count == 0) return mi_new(size);
  Spares& spares = spares_of(size);
  --spares.count;
  void* const next = *static_cast<void**>(spares.newest);
  return std::exchange(spares.newest, next);
}

void operator delete(void* block, std::size_t size) noexcept {
  using namespace sparqlens::cli;
  if (size > largest_kept || block == nullptr || spares_of(size).count == most_kept) {
    mi_free(block);
    return;
  }
  Spares& spares = spares_of(size);
  ++spares.count;
  *static_cast<void**>(block) = std::exchange(spares.newest, block);
}

void operator delete(void* block) noexcept { mi_free(block); }
