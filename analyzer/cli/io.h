#pragma once

#include <string>

#include "analyzer/platform/input.h"
#include "analyzer/platform/output.h"
#include "analyzer/report/terminal.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::cli {

using platform::errors_are_terminal, platform::flush_output, platform::output_is_terminal;
using platform::print, platform::print_message, platform::print_status;
using platform::read_bytes, platform::require_writable, platform::write_file;

inline void say_read_as_latin1(const std::string& path) {
  print_message(platform::name_of_input(path) +
                " is not UTF-8; reading it as Latin-1 (Windows-1252)");
}

/// A file, or standard input for "-", as UTF-8. Says on standard error if it was read as Latin-1.
inline std::string read_text(const std::string& path) {
  DecodedText decoded = decode_text(read_bytes(path));
  if (decoded.latin1) say_read_as_latin1(path);
  return std::move(decoded.text);
}

/// `colour` is what `--color` says.
inline report::Style style_for(const std::string& colour) {
  return colour == "auto" ? report::automatic_style(output_is_terminal())
                          : report::Style{colour == "always"};
}

}  // namespace sparqlens::cli
