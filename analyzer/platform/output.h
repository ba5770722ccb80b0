#pragma once

#include <span>
#include <string>
#include <string_view>

// All that the program writes. Each function throws with the path and the cause.
namespace sparqlens::platform {

/// Nobody reads standard output any more.
struct ClosedOutput {};

/// Buffered standard output. An interrupt never cuts one call's text in two, and a closed pipe
/// ends the program quietly.
void print(std::string_view text);
/// Happens by itself when a command returns.
void flush_output();

// These two are the only ways to standard error, and they escape what could steer a terminal or a
// CI runner, so callers need not.

/// Writes "sparqlens: MESSAGE" as one line, after what has been printed.
void print_message(std::string_view message);
/// Writes lines, with their colours on a terminal. There it replaces a line that was left unended.
void print_status(std::string_view text);

/// Writes a file whole or not at all: what was there stays until the new content is complete. Its
/// permissions and the links to it stay. A device, a pipe or an open descriptor is written through.
void write_file(const std::string& path, std::string_view content);
/// Fails now, rather than after a long run, if `write_file` could not write there, or if it would
/// replace one of the inputs.
void require_writable(const std::string& path, std::span<const std::string> inputs = {});

/// Whether `write_file` would replace a file that is there, perhaps at the end of a link.
bool would_replace(const std::string& path);

bool output_is_terminal();
bool errors_are_terminal();

/// For a program about to die of a signal: lets a write in progress end, and stops any further.
void stop_writing();
/// For a program that has run out of memory: writes what is buffered and then this, and allocates
/// nothing.
void write_last_words(std::string_view line);

}  // namespace sparqlens::platform
