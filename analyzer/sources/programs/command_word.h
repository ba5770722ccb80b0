#pragma once

#include "analyzer/sources/embedded_text.h"

namespace sparqlens::sources {

/// Makes of a word of the shell what its command sends: curl the field of `query=...&format=json`,
/// and `printf` or `echo -e` a line end for `\n`.
void read_as_command_word(EmbeddedText& word);

}  // namespace sparqlens::sources
