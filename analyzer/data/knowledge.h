#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/data/linkage.h"
#include "analyzer/data/near_terms.h"
#include "analyzer/data/shapes.h"
#include "analyzer/rdf/dataset.h"

namespace sparqlens::data {

/// Quads with the pool that holds their terms.
struct Statements {
  std::shared_ptr<TermPool> terms = std::make_shared<TermPool>();
  std::vector<Quad> quads;
};

/// The quads as a store shows them to a query.
Dataset as_stored(std::span<const Quad> quads, const Hierarchy* inferring, DefaultGraph graph,
                  TermPool& terms);

/// All that is known of the user's data. Several threads may use it at once.
class Knowledge {
 public:
  struct Sources {
    std::optional<Statements> data;
    /// Besides that of the data.
    std::vector<Profile> profiles;
    /// What a finding calls the profiles.
    std::string profile_names;
    std::optional<Statements> shapes;
    /// Those of the vocabulary.
    std::set<Axiom> axioms;
    Inference inference = Inference::none;
  };

  explicit Knowledge(Sources sources);

  /// Each is null where the user has named none.
  const Linkage* linkage() const { return linkage_ ? &*linkage_ : nullptr; }
  const Shapes* shapes() const { return shapes_ ? &*shapes_ : nullptr; }
  const std::string& profile_names() const { return sources_.profile_names; }
  Inference inference() const { return sources_.inference; }

  /// Whether it has all the data, and not only a profile of some.
  bool has_data() const { return has_data_; }
  /// The data is for one thread at a time. A query that is to run on it must share its pool.
  void with_data(
      DefaultGraph graph,
      const std::function<void(const std::shared_ptr<TermPool>&, const Dataset&)>& use) const;
  /// What the data calls a term; empty if it does not.
  std::string label_of(std::string_view iri) const;

  /// Among the properties, or the classes, of the profile.
  std::optional<NearTerms::Guess> nearest_term(std::string_view iri, bool is_class) const;

 private:
  Sources sources_;
  bool has_data_;
  std::optional<Linkage> linkage_;
  std::optional<Shapes> shapes_;

  mutable std::mutex data_mutex_;
  mutable std::map<DefaultGraph, Dataset> datasets_;
  mutable std::once_flag terms_listed_;
  mutable NearTerms properties_, classes_;
};

}  // namespace sparqlens::data
