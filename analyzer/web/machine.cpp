#include "analyzer/web/machine.h"

namespace sparqlens::web {

Run run(const Task& task, Web& web, eval::Budget& budget, Observer& observer) {
  const Query& query = task.query;
  eval::Options options = task.options;
  options.plain_graphs = true;
  if (!options.now) options.now = eval::current_time(*query.terms);

  Run run;
  run.held_back = task.known.monotonic ? obstacle_to_streaming(query, options)
                                       : "the query is not known to be monotonic";
  const auto make_stream = run.held_back.empty() ? make_eager_stream : make_patient_stream;
  const std::unique_ptr<Stream> stream = make_stream(query, options, budget, [&](eval::Row row) {
    ++run.rows;
    observer.on_row(row);
  });
  // What is proved holds of the rows as a set, while an OFFSET counts their copies too.
  const bool unpaged = eval::outermost_slice(query, options).offset == 0;
  const auto is_settled = [&] {
    return stream->is_full() ||
           (unpaged && (task.known.constant || (task.known.single_row && run.rows > 0)));
  };

  Traversal traversal(web, task.reach, *query.terms);
  while (!traversal.done() && !is_settled() && traversal.lookups() < task.max_lookups) {
    observer.on_pause();
    const Lookup lookup = traversal.next();
    observer.on_lookup(lookup);
    if (!lookup.is_new) continue;
    for (const Quad& quad : lookup.document->quads) stream->add(quad);
    stream->advance();
  }
  stream->finish(traversal.done() || is_settled());
  if (!traversal.done()) run.ending = is_settled() ? Ending::settled : Ending::out_of_lookups;
  run.lookups = traversal.lookups();
  run.documents = traversal.documents();
  return run;
}

}  // namespace sparqlens::web
