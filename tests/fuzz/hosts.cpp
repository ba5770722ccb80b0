// Each host takes any bytes, and every place that it gives lies in the file. The first byte
// chooses the host: a character from `0` on, by its place in `paths`.

#include <iterator>
#include <string>

#include "analyzer/sources/kinds.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/sources/templates/filling.h"
#include "analyzer/sources/templates/format_string.h"
#include "tests/fuzz/require.h"

namespace sparqlens::sources {
namespace {

constexpr const char* paths[] = {
    "a.py",    "a.js", "a.java", "a.r",  "a.md", "a.ipynb", "a.json", "a.yaml", "a.nq",  "a.rq",
    "a.scala", "a.kt", "a.go",   "a.rs", "a.cs", "a.rb",    "a.php",  "a.sh",   "a.xsl", "a.html"};

void check_places(const EmbeddedText& content, std::string_view file) {
  std::uint32_t last = 0;
  for (std::uint32_t at = 0; at < content.text().size(); ++at) {
    const Span place = content.in_host({at, at + 1});
    require(place.begin <= place.end && place.end <= file.size(), "a place lies within the file");
    require(last <= place.begin, "places keep their order");
    last = place.begin;
  }
}

void check_template(EmbeddedText content, std::string_view file) {
  read_fields_if_format(content, false);
  Template whole(content, [](std::string_view /*variable*/) { return true; });
  whole.add_doubtful_holes({});
  for (std::size_t number = 0; number < whole.branching_count(); ++number) {
    const Branching branching = whole.branching(number);
    require(branching.content.text().size() == content.text().size(), "a branching keeps offsets");
    // Filling parses many times, which would leave little time for the lexers.
    if (branching.holes.size() > 3) continue;
    Filling filling = fill(branching, {});
    filling.content.pass_through(content);
    check_places(filling.content, file);
  }
}

void check(const std::string& path, std::string_view file) {
  is_worth_reading(path, file);
  seems_to_hold_query(file);
  // Only Turtle that mentions SHACL may be refused.
  if (file.find("shacl#") != std::string_view::npos) return;
  for (const FoundQuery& query : find_queries(path, file, true)) {
    require(query.start <= file.size(), "a query starts within the file");
    check_places(query.content, file);
    check_template(query.content, file);
  }
}

}  // namespace
}  // namespace sparqlens::sources

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using sparqlens::sources::paths;
  if (size == 0) return 0;
  sparqlens::sources::check(paths[(data[0] + 12U) % std::size(paths)],
                            {reinterpret_cast<const char*>(data) + 1, size - 1});
  return 0;
}
