#include "analyzer/lsp/server.h"

#include <map>
#include <vector>

#include "analyzer/lsp/requests.h"
#include "analyzer/rdf/iri.h"

namespace sparqlens::lsp {

using Code = Refusal::Code;

class Server::Session {
 public:
  Session(Configure configure, Send send, std::string_view version)
      : configure_(std::move(configure)), send_(std::move(send)), version_(version) {}

  void receive(std::string_view body) {
    const std::optional<Received> message = Received::parse(body);
    if (!message) return refuse({}, {Code::parse_error, "the message is not JSON"});
    const std::optional<std::string_view> method = (*message)["method"].string();
    const bool is_notification = method && !(*message)["id"].exists();
    const bool is_reply = (*message)["result"].exists() || (*message)["error"].exists();
    if (is_reply && (*message)["method"].is_null()) return;
    const std::optional<Json> id = (*message)["id"].scalar();
    const auto fail = [&](const Refusal& refusal) {
      if (!is_notification) return refuse(id.value_or(Json()), refusal);
      // A notification takes no reply, so its trouble goes to the editor's log.
      notify("window/logMessage", json_object("type", 1, "message", refusal.message));
    };
    try {
      if (is_notification) return notified(*method, (*message)["params"]);
      if (!method || !id) {
        throw Refusal{Code::invalid_request,
                      "a request has a method, and a number or string as its id"};
      }
      const Json result = answer(*method, (*message)["params"]);
      send(json_object("id", *id, "result", result));
    } catch (const Refusal& refusal) {
      fail(refusal);
    } catch (const std::exception& error) {
      fail({Code::internal_error, error.what()});
    }
  }

  void publish() {
    for (auto& [uri, file] : files_) examined(uri, file);
  }

  std::optional<int> exit_code;

 private:
  enum class Stage : std::uint8_t { starting, running, shut_down };

  struct File {
    std::string text;
    std::string language;
    std::optional<std::int64_t> version;
    /// Kept while the user types only if it has a vocabulary, which is slow to read.
    std::optional<project::Config> config;
    /// Null from a change until it is published.
    std::unique_ptr<ExaminedFile> examined;
  };
  using Files = std::map<std::string, File, std::less<>>;

  void send(Json message) {
    add_members(message, "jsonrpc", "2.0");
    send_(message.text);
  }

  void notify(std::string_view method, const Json& params) {
    send(json_object("method", method, "params", params));
  }

  /// The reply is not waited for.
  void ask(std::string_view method, const Json& params) {
    const std::string id = "sparqlens-" + std::to_string(++requests_sent_);
    send(json_object("id", id, "method", method, "params", params));
  }

  void refuse(const Json& id, const Refusal& refusal) {
    const Json error =
        json_object("code", static_cast<int>(refusal.code), "message", refusal.message);
    send(json_object("id", id, "error", error));
  }

  Json answer(std::string_view method, const Received& params) {
    if (stage_ == Stage::starting) {
      if (method != "initialize") throw Refusal{Code::not_initialized, "send `initialize` first"};
      return initialize(params);
    }
    if (stage_ == Stage::shut_down) throw Refusal{Code::invalid_request, "the server is shut down"};
    if (method == "initialize") {
      throw Refusal{Code::invalid_request, "the server is initialized already"};
    }
    if (const Handler handler = handler_of(method)) return handler(request_about(params));
    if (method == "workspace/executeCommand") {
      execute(params);
    } else if (method == "shutdown") {
      publish();
      stage_ = Stage::shut_down;
    } else {
      throw Refusal{Code::method_not_found, "no method " + std::string(method)};
    }
    return {};
  }

  void notified(std::string_view method, const Received& params) {
    if (method == "exit") exit_code = stage_ == Stage::shut_down ? 0 : 1;
    if (stage_ != Stage::running) return;
    if (method == "initialized") return watch_configuration();
    if (method == "textDocument/didOpen") return open(params["textDocument"]);
    if (method == "textDocument/didChange") return change(params);
    if (method == "textDocument/didClose") return close(params["textDocument"]);
    if (method == "textDocument/didSave") return saved(open_file(params).second);
    if (method == "workspace/didChangeWatchedFiles") return reconfigure();
    if (method == "workspace/didChangeWorkspaceFolders") return change_folders(params["event"]);
  }

  Json initialize(const Received& params) {
    client_ = Capabilities(params["capabilities"]);
    add_folders(params["workspaceFolders"]);
    if (const auto root = params["rootUri"].string(); root && folders_.empty()) {
      folders_.emplace_back(*root);
    }
    stage_ = Stage::running;
    // Whole texts: after a lost message, the next one puts things right.
    constexpr int full_sync = 1;
    const Json folders = json_object("supported", true, "changeNotifications", true);
    Json capabilities =
        json_object("positionEncoding", "utf-16", "textDocumentSync",
                    json_object("openClose", true, "change", full_sync, "save", true), "workspace",
                    json_object("workspaceFolders", folders));
    add_capabilities(capabilities, client_);
    return json_object("serverInfo", json_object("name", "sparqlens", "version", version_),
                       "capabilities", capabilities);
  }

  void watch_configuration() {
    if (!client_.watches_files) return;
    const Json watcher =
        json_object("globPattern", std::string("**/").append(project::config_name));
    const Json registration =
        json_object("id", "configuration", "method", "workspace/didChangeWatchedFiles",
                    "registerOptions", json_object("watchers", std::vector<Json>{watcher}));
    ask("client/registerCapability", json_object("registrations", std::vector<Json>{registration}));
  }

  void add_folders(const Received& folders) {
    for (const Received& folder : folders.items()) {
      if (const auto uri = folder["uri"].string()) folders_.emplace_back(*uri);
    }
  }

  void change_folders(const Received& event) {
    for (const Received& folder : event["removed"].items()) {
      std::erase(folders_, required_string(folder, "uri"));
    }
    add_folders(event["added"]);
    reconfigure();
  }

  void reconfigure() {
    for (auto& [uri, file] : files_) saved(file);
  }

  static void saved(File& file) {
    file.config.reset();
    file.examined.reset();
  }

  void open(const Received& document) {
    File file{std::string(required_string(document, "text")),
              std::string(document["languageId"].string().value_or("")),
              document["version"].integer()};
    files_[std::string(required_string(document, "uri"))] = std::move(file);
  }

  Files::value_type& open_file(const Received& params) {
    const Received document = params["textDocument"];
    const std::string_view uri = required_string(document, "uri");
    const auto found = files_.find(uri);
    if (found == files_.end())
      throw Refusal{Code::invalid_params, std::string(uri) + " is not open"};
    return *found;
  }

  void change(const Received& params) {
    File& file = open_file(params).second;
    const Received changes = params["contentChanges"];
    if (!changes.is_array()) throw Refusal{Code::invalid_params, "`contentChanges` must be a list"};
    file.examined.reset();
    file.version = params["textDocument"]["version"].integer();
    for (const Received& each : changes.items()) apply_change(file.text, each);
  }

  void close(const Received& document) {
    const std::string uri(required_string(document, "uri"));
    files_.erase(uri);
    notify("textDocument/publishDiagnostics",
           json_object("uri", uri, "diagnostics", std::vector<Json>()));
  }

  /// A text that is not saved is taken to lie in the first folder of the workspace.
  std::string path_of(const std::string& uri) const {
    std::string path = file_path(uri);
    if (!path.empty() && path != "/") return path;
    path = folders_.empty() ? "" : file_path(folders_.front());
    return path.empty() ? path : path + "/untitled";
  }

  /// Publishes its findings if they are new.
  ExaminedFile& examined(const std::string& uri, File& file) {
    if (file.examined) return *file.examined;
    const Configure configure = [&](const std::string& path) {
      if (!file.config || (file.config->vocabulary.empty() && file.config->data.empty()))
        file.config = configure_(path);
      return *file.config;
    };
    file.examined =
        std::make_unique<ExaminedFile>(path_of(uri), file.language, file.text, configure);
    std::vector<Json> diagnostics;
    for (const rules::Diagnostic& finding : file.examined->findings()) {
      diagnostics.push_back(diagnostic_of(uri, file.examined->lines(), finding));
    }
    Json params = json_object("uri", uri, "diagnostics", diagnostics);
    if (file.version) add_members(params, "version", *file.version);
    notify("textDocument/publishDiagnostics", params);
    return *file.examined;
  }

  Request request_about(const Received& params) {
    auto& [uri, file] = open_file(params);
    return {uri, examined(uri, file), params, client_};
  }

  void execute(const Received& params) {
    const std::vector<Received> arguments = params["arguments"].items();
    if (required_string(params, "command") != apply_command || arguments.size() != 1) {
      throw Refusal{Code::invalid_params, "this is no command that the server has offered"};
    }
    ask("workspace/applyEdit", commanded_edit(request_about(arguments.front())));
  }

  Configure configure_;
  Send send_;
  std::string version_;
  Stage stage_ = Stage::starting;
  Capabilities client_;
  std::uint64_t requests_sent_ = 0;
  /// The URIs of the workspace.
  std::vector<std::string> folders_;
  Files files_;
};

Server::Server(Configure configure, Send send, std::string_view version)
    : session_(std::make_unique<Session>(std::move(configure), std::move(send), version)) {}

Server::~Server() = default;

void Server::receive(std::string_view body) { session_->receive(body); }

void Server::publish() { session_->publish(); }

std::optional<int> Server::exit_code() const { return session_->exit_code; }

}  // namespace sparqlens::lsp
