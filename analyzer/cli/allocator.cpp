#include "analyzer/cli/allocator.h"

#include <mimalloc.h>

#include <cstddef>
#include <new>

namespace sparqlens::cli {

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
