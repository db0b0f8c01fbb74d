#include "engine/update/updater.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/execution.h"
#include "engine/update/loading.h"
#include "engine/update/templates.h"
#include "executor/default_alias.h"
#include "fmt/format.h"
#include "rdf/checks/term_check.h"
#include "rdf/triple_term.h"
#include "rdf/writers/term_text.h"
#include "storage/snapshot/graph_tag.h"
#include "storage/snapshot/scan.h"

namespace trivium {
namespace {

// To make a statement's terms and pass it to the change.
constexpr uint64_t kWorkOfStatement = 100;

// More gains little, and an update may run beside queries.
constexpr uint64_t kDefaultMemory = uint64_t{384} << 20;
constexpr uint64_t kLeastMemory = uint64_t{16} << 20;

std::string Named(const Term& graph) {
  return "the graph <" + std::string(graph.view().value()) + ">";
}

UpdateOptions WithDefaults(UpdateOptions options, const Store& store) {
  if (options.memory_bytes.value_or(kLeastMemory) < kLeastMemory)
    throw Error(Error::Cause::kInvalid,
                "an update needs at least 16 MiB of memory");
  if (!options.memory_bytes)
    options.memory_bytes = std::min(kDefaultMemory, UsableMemoryBytes() / 3);
  if (options.temp_directory.empty())
    options.temp_directory = store.directory();
  return options;
}

void CheckEdit(const StatementEdit& edit) {
  const auto refuse = [](const char* place, std::string_view fault) {
    throw Error(Error::Cause::kInvalid,
                fmt::format("the {} of a statement {}", place, fault));
  };
  const TermView graph = edit.graph.value_or(TermView());
  const std::array<std::pair<const char*, TermView>, 4> places = {
      {{"subject", edit.subject},
       {"predicate", edit.predicate},
       {"object", edit.object},
       {"graph", graph}}};
  for (const auto& [place, term] : places) {
    const bool may_be_empty =
        !edit.insert || (place == places[3].first && edit.graph);
    if (term.empty() && may_be_empty) continue;
    if (const std::string_view fault = FaultOf(term); !fault.empty())
      refuse(place, fault);
  }
  if (!edit.insert) return;
  const auto require_node = [&refuse](const char* place, TermView term) {
    if (!IsIriOrBlank(term.tag()))
      refuse(place, term.is_triple() ? "is a triple term" : "is a literal");
  };
  require_node("subject", edit.subject);
  if (!edit.predicate.is_iri()) refuse("predicate", "is no IRI");
  if (!graph.empty()) require_node("graph", graph);
}

}  // namespace

Updater::Updater(const std::shared_ptr<Store>& store, UpdateOptions options)
    : options_(WithDefaults(std::move(options), *store)),
      interrupt_(options_.should_stop),
      transaction_(
          store, options_.should_stop,
          {.memory_bytes = *options_.memory_bytes,
           .temp_directory = options_.temp_directory,
           .on_progress = [this](BulkPhase, double) { interrupt_.Ask(); }}) {}

void Updater::Run(const algebra::Operation& operation) {
  const auto apply = [&] {
    std::visit([this](const auto& node) { Apply(node); }, operation.node);
  };
  // A CLEAR has no failure to be silent about.
  if (!operation.silent ||
      std::holds_alternative<algebra::Clear>(operation.node))
    return apply();
  // Now all that is pending is the operation's own.
  transaction_.Apply();
  try {
    apply();
  } catch (const Error& error) {
    if (error.cause() == Error::Cause::kCancelled || transaction_.failed())
      throw;
    transaction_.DiscardPending();
    if (std::holds_alternative<algebra::Load>(operation.node))
      warnings_.Add(std::string("LOAD SILENT has failed: ") + error.what());
  }
}

UpdateSummary Updater::Commit() {
  transaction_.Apply();
  // A client that has given up may well send the update again.
  if (options_.should_stop && options_.should_stop())
    throw Error(Error::Cause::kCancelled, "the update was cancelled");
  const auto [deleted, inserted] = transaction_.counts();
  if (inserted + deleted > 0) transaction_.Commit();
  return {.inserted = inserted,
          .deleted = deleted,
          .compaction_due = IsCompactionDue(transaction_.manifest()),
          .warnings = warnings_.Lines()};
}

void Updater::PrepareToDelete() {
  if (transaction_.pending().inserts()) transaction_.Apply();
}

void Updater::Apply(const algebra::Modify& modify) {
  if (UsesDefaultAlias(modify) && HasDefaultAlias(*transaction_.View()))
    return Apply(WithoutDefaultAlias(modify));
  if (modify.where) transaction_.Apply();
  if (!modify.deleted.empty()) PrepareToDelete();
  if (!modify.continues) blank_prefix_ = transaction_.NewBlankPrefix();
  Templates templates(modify, transaction_.lexicon(), blank_prefix_,
                      transaction_.pending(), warnings_);
  const uint64_t work =
      kWorkOfStatement * (modify.deleted.size() + modify.inserted.size());
  if (!modify.where) {
    interrupt_.Charge(work);
    return templates.Instantiate({});
  }
  if (options_.dataset && modify.where->dataset) {
    throw Error(
        Error::Cause::kInvalid,
        "an update with USING or WITH cannot be given a dataset as well");
  }
  Execution where(transaction_.View(), *modify.where,
                  {.dataset = options_.dataset,
                   .union_default_graph = options_.union_default_graph,
                   .allowed_hosts = options_.allowed_hosts,
                   .spill_bytes = *options_.memory_bytes / 4,
                   .temp_directory = options_.temp_directory,
                   // LMDB keeps a transaction that writes to one thread.
                   .plan = {.threads = 1},
                   .should_stop = options_.should_stop},
                  nullptr);
  const size_t columns = modify.where->selected.size();
  while (where.NextBatch()) {
    for (size_t row = 0; row < where.rows(); ++row) {
      interrupt_.Charge(work);
      templates.Instantiate(where.cells().subspan(row * columns, columns));
    }
  }
}

void Updater::Run(const StatementEdit& edit) {
  interrupt_.Charge(kWorkOfStatement);
  CheckEdit(edit);
  if (!edit.insert) return DeleteMatches(edit);
  const QuadView quad = {edit.subject, edit.predicate, edit.object,
                         *edit.graph};
  for (const TermView term : {quad.subject, quad.object, quad.graph}) {
    ForEachAtom(term, [this](TermView atom) {
      if (atom.is_blank()) transaction_.ReserveBlankLabel(atom.value());
    });
  }
  const TermView object = Innermost(quad.object);
  if (!DoubtOf(object).empty()) warnings_.Add(DoubtMessage(object));
  transaction_.pending().Insert(quad);
}

void Updater::DeleteMatches(const StatementEdit& edit) {
  const std::array terms = {edit.subject, edit.predicate, edit.object};
  const auto open = std::ranges::count_if(terms, &TermView::empty);
  using Target = algebra::Clear::Target;
  if (open == 3) {
    return Apply(edit.graph ? algebra::Clear{Target::kGraph, Term(*edit.graph)}
                            : algebra::Clear{Target::kAll});
  }
  if (!edit.graph) {
    StatementEdit in_default = edit;
    in_default.graph = TermView();
    DeleteMatches(in_default);
  }
  // As DELETE WHERE, which for one statement is DELETE DATA.
  algebra::Query where;
  const auto node = [&](std::optional<TermView> term) -> algebra::Node {
    if (term && !term->empty()) return Term(*term);
    where.variables.emplace_back();
    return where.selected.emplace_back(where.selected.size());
  };
  const bool named = !edit.graph || !edit.graph->empty();
  const algebra::QuadPattern quad = {
      {node(terms[0]), node(terms[1]), node(terms[2])},
      named ? node(edit.graph) : Term()};
  algebra::Modify modify = {.deleted = {quad}, .continues = true};
  if (!where.selected.empty()) {
    where.pattern = algebra::MakePattern(algebra::Bgp{{quad.triple}});
    if (named)
      where.pattern =
          algebra::MakePattern(algebra::Graph{quad.graph, where.pattern});
    modify.where = std::move(where);
  }
  Apply(modify);
}

void Updater::Apply(const algebra::Load& load) {
  auto [bytes, info] =
      OpenSource(std::string(load.source.view().value()), options_);
  Insert(std::move(bytes), std::move(info), load.graph, false);
}

void Updater::Insert(ByteSource bytes, DocumentInfo info, const Term& graph,
                     bool only_triples) {
  info.on_unpacked = [this](size_t size) {
    interrupt_.Charge(size);
    input_bytes_ += size;
    if (options_.on_input) options_.on_input(input_bytes_);
  };
  info.on_passed_over = [this](const std::string& name) {
    warnings_.Add(name + " was passed over, as its name is not that of RDF");
  };
  info.temp_directory = options_.temp_directory;
  AllowContexts(options_, info);
  Change& change = transaction_.pending();
  Prefixes declared;
  ForEachDocument(std::move(bytes), info, [&](Document document) {
    ReadOptions& reading = document.options;
    reading.blank_prefix = transaction_.NewBlankPrefix();
    reading.on_warning = [this](const std::string& message) {
      warnings_.Add(message);
    };
    reading.on_prefix = [&](std::string_view name, std::string_view iri) {
      Remember(name, iri, declared);
    };
    ReadRdf(document.text, reading, [&](QuadView quad) {
      if (only_triples && !quad.graph.empty()) {
        throw Error(Error::Cause::kInvalid,
                    reading.name + " names graphs, but is to be one graph");
      }
      if (quad.graph.empty()) quad.graph = graph.view();
      change.Insert(quad);
    });
  });
  for (const auto& [name, iri] : declared)
    Remember(name, iri, transaction_.prefixes());
}

void Updater::Apply(const algebra::Clear& clear) {
  using Target = algebra::Clear::Target;
  PrepareToDelete();
  Change& change = transaction_.pending();
  const auto view = transaction_.View();
  if (clear.target == Target::kGraph) {
    if (const auto key = FindGraph(*view, clear.graph.view()))
      change.Clear(*key);
    return;
  }
  ForEachGraph(*view, [&](GraphKey key) {
    if (key != kDefaultGraphKey || clear.target == Target::kAll)
      change.Clear(key);
  });
}

void Updater::Apply(const algebra::Create& create) {
  if (!options_.create_may_find_graph && HasGraph(create.graph))
    throw Error(Error::Cause::kInvalid,
                Named(create.graph) + " exists already");
}

void Updater::Apply(const algebra::Transfer& transfer) {
  using Kind = algebra::Transfer::Kind;
  if (transfer.from == transfer.to) return;
  transaction_.Apply();
  const auto from = FindGraph(*transaction_.View(), transfer.from.view());
  // Otherwise a misspelt source would empty the target.
  if (!from)
    throw Error(Error::Cause::kNotFound,
                Named(transfer.from) + " does not exist");
  const GraphKey to =
      transfer.to.empty()
          ? kDefaultGraphKey
          : NamedGraphKey(transaction_.Intern(transfer.to.view()));
  Change& change = transaction_.pending();
  if (transfer.kind != Kind::kAdd) change.Clear(to);
  if (transfer.kind == Kind::kMove) change.Clear(*from);
  change.Copy(*from, to);
}

bool Updater::HasGraph(const Term& graph) {
  transaction_.Apply();
  return FindGraph(*transaction_.View(), graph.view()).has_value();
}

std::optional<std::string> Updater::TagOf(const Term& graph) {
  transaction_.Apply();
  return GraphTag(*transaction_.View(), graph.view());
}

}  // namespace trivium
