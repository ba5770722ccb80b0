#pragma once

namespace sparqlens::cli {

/// To be called before any thread starts.
void tune_allocator();

}  // namespace sparqlens::cli
