#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "analyzer/lsp/examined_file.h"

namespace sparqlens::lsp {

/// The Language Server Protocol over whole messages. It does no input or output of its own.
class Server {
 public:
  using Send = std::function<void(std::string_view body)>;

  Server(Configure configure, Send send, std::string_view version);
  ~Server();

  /// Takes any bytes: what is malformed gets an error in reply.
  void receive(std::string_view body);
  /// Examines the files that have changed. Called only when no message waits, it passes over the
  /// versions that a fast typist has already replaced.
  void publish();

  /// Set once the client has sent `exit`.
  std::optional<int> exit_code() const;

 private:
  class Session;
  std::unique_ptr<Session> session_;
};

}  // namespace sparqlens::lsp
