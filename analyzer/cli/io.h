#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analyzer/text/encoding.h"

// All that the commands read and write. Each function throws Failure with the path and the cause.
namespace sparqlens::cli {

/// Nobody reads standard output any more.
struct ClosedOutput {};

/// A file, or standard input for "-", as UTF-8. Says on standard error if it was read as Latin-1.
DecodedText read_text(const std::string& path);

/// Buffered standard output. An interrupt never cuts one call's text in two, and a closed pipe
/// ends the program quietly.
void print(std::string_view text);
/// Happens by itself when a command returns.
void flush_output();

/// Writes "sparqlens: MESSAGE" as a line on standard error, after what has been printed.
void print_message(std::string_view message);
/// Writes to standard error as it is. On a terminal, it replaces a line that was left unended.
void print_status(std::string_view text);

/// Writes a file whole or not at all: what was there stays until the new content is complete.
void write_file(const std::string& path, std::string_view content);
/// Fails now, rather than after a long run, if `write_file` could not write there, or if it would
/// replace one of the inputs.
void require_writable(const std::string& path, std::span<const std::string> inputs = {});

bool output_is_terminal();
bool errors_are_terminal();

/// For a program about to die of a signal: lets a write in progress end, and stops any further.
void stop_writing();

}  // namespace sparqlens::cli
