#pragma once

#include <string_view>

#include "analyzer/lsp/examined_file.h"
#include "analyzer/lsp/protocol.h"

// The answers to the requests about one open file. Each may throw a Refusal.
namespace sparqlens::lsp {

/// For a client that takes no code action with an edit. Its one argument names the action again.
inline constexpr std::string_view apply_command = "sparqlens.applyFix";

struct Request {
  std::string_view uri;
  ExaminedFile& file;
  const Received& params;
  const Capabilities& client;
};

using Handler = Json (*)(const Request& request);

/// Null for any other method.
Handler handler_of(std::string_view method);

/// The parameters of `workspace/applyEdit`, for a request whose own are the command's argument.
Json commanded_edit(const Request& request);

/// The server's capabilities for these requests, added to an object.
void add_capabilities(Json& capabilities, const Capabilities& client);

}  // namespace sparqlens::lsp
