#include "analyzer/data/knowledge.h"

#include <utility>

#include "analyzer/data/profiler.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens::data {

Dataset as_stored(std::span<const Quad> quads, const Hierarchy* inferring, DefaultGraph graph,
                  TermPool& terms) {
  Dataset stored;
  stored.add(quads);
  if (inferring != nullptr) stored.add(inferring->consequences(quads, terms));
  const std::size_t count = graph == DefaultGraph::merged ? stored.quads().size() : 0;
  for (std::size_t at = 0; at < count; ++at) {
    const Quad quad = stored.quads()[at];
    if (quad.graph) stored.add({quad.subject, quad.predicate, quad.object});
  }
  return stored;
}

Knowledge::Knowledge(Sources sources)
    : sources_(std::move(sources)), has_data_(sources_.data && sources_.profiles.empty()) {
  std::vector<Profile> profiles = std::move(sources_.profiles);
  if (sources_.data) profiles.push_back(profile_of(sources_.data->quads));
  if (!profiles.empty()) {
    linkage_.emplace(profiles.size() == 1 ? std::move(profiles.front()) : merged(profiles),
                     std::move(sources_.axioms), sources_.inference);
  }
  if (sources_.shapes) shapes_.emplace(sources_.shapes->quads);
}

void Knowledge::with_data(
    DefaultGraph graph,
    const std::function<void(const std::shared_ptr<TermPool>&, const Dataset&)>& use) const {
  if (!sources_.data || !linkage_) return;
  const std::lock_guard lock(data_mutex_);
  const auto& [terms, quads] = *sources_.data;
  if (!datasets_.contains(graph)) {
    datasets_[graph] =
        as_stored(quads, linkage_->infers() ? &linkage_->hierarchy() : nullptr, graph, *terms);
  }
  use(terms, datasets_[graph]);
}

std::string Knowledge::label_of(std::string_view iri) const {
  std::string label;
  with_data(DefaultGraph::merged, [&](const std::shared_ptr<TermPool>& terms, const Dataset& data) {
    Dataset::Cursor labels = data.find({{terms->iri(iri), terms->iri(vocabulary::rdfs_label)}});
    while (const Quad* quad = labels.next()) {
      if (quad->object.is_literal() && (label.empty() || quad->object.language() == "en"))
        label = quad->object.text();
    }
  });
  return label;
}

std::optional<NearTerms::Guess> Knowledge::nearest_term(std::string_view iri, bool is_class) const {
  if (!linkage_) return std::nullopt;
  std::call_once(terms_listed_, [&, &profile = linkage_->profile()] {
    for (const auto& [name, use] : profile.properties) properties_.add(name);
    for (const auto& [name, use] : profile.classes) classes_.add(name);
  });
  return (is_class ? classes_ : properties_).nearest(iri);
}

}  // namespace sparqlens::data
