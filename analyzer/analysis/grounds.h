#pragma once

#include "analyzer/analysis/proof.h"

// Every proof rule and every reason for `unknown`. docs/proofs.md gives the arguments.

namespace sparqlens::analysis::grounds {

inline constexpr Ground witness{"witness", "a dataset that shows it has been replayed"};

inline constexpr UnconditionalGround impossible_kinds{
    {"impossible-kinds", "a part needs a kind of term, or a binding, that no row can have"}};
inline constexpr UnconditionalGround limit_zero{{"limit-zero", "a LIMIT of 0 lets no row through"}};
inline constexpr UnconditionalGround nothing_to_build{
    {"nothing-to-build",
     "no solution gives a valid triple to construct or a resource to describe"}};
inline constexpr Ground solver{"solver", "the solver shows that no data is a counterexample"};
inline constexpr Ground unsatisfiable{"unsatisfiable", "no data gives a result", "Fact 1"};
inline constexpr UnconditionalGround binds_nothing{
    {"binds-nothing", "no variable of the result is ever bound"}};

inline constexpr Ground constant{"constant", "the result is the same on all data"};
inline constexpr Ground positive{"positive", "no part of the query asks that data be absent"};
inline constexpr Ground harmless_negation{
    "harmless-negation", "no OPTIONAL, MINUS or NOT EXISTS here can turn against a row"};
inline constexpr Ground unobserved_optional{
    "unobserved-optional", "the result never shows that an OPTIONAL found nothing"};
inline constexpr Ground stable_groups{
    "stable-groups", "the result shows only what stays true of a group as it grows"};
inline constexpr Ground idle_limit{"idle-limit",
                                   "no better row can push another out of the ORDER BY and LIMIT"};
inline constexpr Ground monotonic{"monotonic", "more data never takes a row away"};
inline constexpr Ground well_designed{
    "well-designed", "what an OPTIONAL binds is used nowhere outside it, so rows only fill up"};
inline constexpr Ground rows_only_fill{"rows-only-fill",
                                       "more data can only fill in cells that were unbound"};

inline constexpr Ground streams{
    "streams", "every row is final once found, but an unseen document can always add one",
    "Theorem 1"};
inline constexpr Ground loses_a_row{
    "loses-a-row", "an unseen document can take back a row that has been given", "Theorem 1"};
inline constexpr Ground endless_change{
    "endless-change", "every row is final once found, but the links to follow may never end",
    "Theorem 5"};
inline constexpr Ground endless_loss{
    "endless-loss", "the links to follow may never end, and a later one can take a row back",
    "Theorem 5"};
inline constexpr UnconditionalGround finite_reach{
    {"finite-reach", "only finitely many documents can be reached", "Proposition 8"}};
inline constexpr UnconditionalGround no_seeds{
    {"no-seeds", "without seeds no document is reached", "Proposition 8"}};
inline constexpr Ground ground_patterns{
    "ground-patterns", "no pattern has a variable, so only finitely many links match", "Theorem 5"};
inline constexpr Ground saturating{
    "saturating", "either the links run out or they supply all the rows that are asked for"};
inline constexpr Ground full_subquery{
    "full-subquery", "either the links run out or they fill the subquery that reads all the data"};
inline constexpr Ground drowning{
    "drowning", "either the links run out or one of them rules every row out for good"};

inline constexpr Ground anchored{
    "anchored", "each pattern's matches are in documents that the patterns before it lead to"};

inline constexpr Ground evaluation{"evaluation", "it was run on the data"};
inline constexpr Ground profile{"profile", "a part asks for what the data does not have"};
inline constexpr Ground foreign_profile{
    "foreign-profile", "a part asks for a property that the VoID file does not list for its class"};
inline constexpr Ground shapes{"shapes", "no data that conforms to the shapes gives a row"};

// No report names these, which settle `halts` and let a replay stand for an endless chain.
inline constexpr Ground halting{"halting"}, alike_links{"alike-links"}, inert_links{"inert-links"};
inline constexpr UnconditionalGround unmatched_links{{"unmatched-links"}};

inline constexpr Ground no_witness{
    "no-witness", "neither a proof nor a dataset that shows the opposite was found"};
inline constexpr Ground budget{"budget", "the step budget ran out; --budget raises it"};
inline constexpr Ground engine_choice{
    "engine-choice", "it depends on what the engine picks, as for SAMPLE, RAND, ties or a LIMIT"};
inline constexpr Ground unknown_function{"unknown-function",
                                         "it depends on a function that the standard lacks"};
inline constexpr Ground depends_on_now{"depends-on-now", "it depends on the value of NOW()"};
inline constexpr Ground magic_predicate{"magic-predicate",
                                        "it depends on a predicate that the engine computes"};
inline constexpr Ground monotonicity_unknown{
    "monotonicity-unknown", "it is not known whether more data can take a row away"};
inline constexpr Ground no_web_witness{
    "no-web-witness", "no change of the result was found that a separate document can cause"};
inline constexpr Ground no_endless_witness{
    "no-endless-witness", "no endless chain of links was found that leaves the result open"};
inline constexpr Ground other_graphs{
    "other-graphs", "no convention says which documents hold a GRAPH or a SERVICE"};
inline constexpr Ground no_anchor{
    "no-anchor", "a pattern has no anchor, but no Web was found on which that changes the result"};
inline constexpr Ground may_fit{
    "may-fit", "nothing that is known of the data rules a row out; --data can tell"};
inline constexpr Ground other_data{"other-data",
                                   "it reads a service or a graph that the data lacks"};
inline constexpr Ground depends_on_holes{"template",
                                         "it depends on how the template's holes are filled"};

}  // namespace sparqlens::analysis::grounds
