#include "engine/update/updater.h"

#include <algorithm>
#include <utility>

#include "engine/execution.h"
#include "engine/update/loading.h"
#include "engine/update/templates.h"
#include "storage/scan.h"

namespace trivium {
namespace {

constexpr uint64_t kWorkOfChange = 500;

std::string Named(const Term& graph) {
  return "the graph <" + std::string(graph.view().value()) + ">";
}

}  // namespace

bool IsCompactionDue(const Manifest& manifest) {
  constexpr uint64_t kShare = 25;
  constexpr uint64_t kFewChanges = 10'000;
  return manifest.delta_quads + manifest.delta_terms >
         std::max(kFewChanges, manifest.quads / kShare);
}

void Updater::Run(const algebra::Operation& operation) {
  // An operation that may be silent fails before it changes a statement.
  try {
    std::visit([this](const auto& node) { Apply(node); }, operation.node);
  } catch (const Error& error) {
    if (!operation.silent || error.cause() == Error::Cause::kCancelled ||
        transaction_.failed())
      throw;
  }
}

UpdateSummary Updater::Commit() {
  // A client that has given up may well send the update again.
  if (options_.should_stop && options_.should_stop())
    throw Error(Error::Cause::kCancelled, "the update was cancelled");
  if (summary_.inserted + summary_.deleted > 0) transaction_.Commit();
  summary_.compaction_due = IsCompactionDue(transaction_.manifest());
  return summary_;
}

void Updater::Apply(const algebra::Modify& modify) {
  Templates templates(modify, transaction_.writer(),
                      transaction_.NewBlankPrefix());
  if (modify.where) {
    if (options_.dataset && modify.where->dataset) {
      throw Error(
          Error::Cause::kInvalid,
          "an update with USING or WITH cannot be given a dataset as well");
    }
    Execution where(transaction_.View(), *modify.where,
                    {.dataset = options_.dataset,
                     .union_default_graph = options_.union_default_graph,
                     .allowed_hosts = options_.allowed_hosts,
                     .plan = {.threads = 1},  // The transaction writes.
                     .should_stop = options_.should_stop},
                    nullptr);
    const size_t columns = modify.where->selected.size();
    while (where.NextBatch()) {
      for (size_t row = 0; row < where.rows(); ++row) {
        interrupt_.Charge(kWorkOfChange *
                          (modify.deleted.size() + modify.inserted.size()));
        templates.Instantiate(where.cells().subspan(row * columns, columns));
      }
    }
  } else {
    templates.Instantiate({});
  }
  Set(templates.deleted(), false);
  Set(templates.inserted(), true);
}

void Updater::Apply(const algebra::Load& load) {
  const auto [bytes, info] =
      OpenSource(std::string(load.source.view().value()), options_);
  Insert(OpenDocument(bytes, info), load.graph, false);
}

void Updater::Insert(Document document, const Term& graph, bool only_triples) {
  DeltaWriter& writer = transaction_.writer();
  document.options.blank_prefix = transaction_.NewBlankPrefix();
  const GraphKey target = InternGraph(graph.view());
  std::vector<IdQuad> quads;
  ReadRdf(document.text, document.options, [&](const QuadView& quad) {
    if (only_triples && !quad.graph.empty()) {
      throw Error(
          Error::Cause::kInvalid,
          document.options.name + " names graphs, but is to be one graph");
    }
    interrupt_.Charge(kWorkOfChange);
    quads.push_back({quad.graph.empty() ? target : InternGraph(quad.graph),
                     writer.Intern(quad.subject), writer.Intern(quad.predicate),
                     writer.Intern(quad.object)});
  });
  Set(quads, true);
}

void Updater::Apply(const algebra::Clear& clear) {
  using Target = algebra::Clear::Target;
  // For kAll, `graph` is the default graph.
  std::vector<IdQuad> quads = clear.target == Target::kNamed
                                  ? std::vector<IdQuad>()
                                  : QuadsOf(clear.graph);
  if (clear.target != Target::kGraph) {
    const auto view = transaction_.View();
    const NamedGraphs named(*view);
    for (uint64_t i = 0; i < named.size(); ++i)
      Collect(*view, NamedGraphKey(named[i]), quads);
  }
  Set(quads, false);
}

void Updater::Apply(const algebra::Create& create) {
  if (HasGraph(create.graph))
    throw Error(Error::Cause::kInvalid,
                Named(create.graph) + " exists already");
}

void Updater::Apply(const algebra::Transfer& transfer) {
  using Kind = algebra::Transfer::Kind;
  if (transfer.from == transfer.to) return;
  // Otherwise a misspelt source would empty the target.
  if (!HasGraph(transfer.from))
    throw Error(Error::Cause::kNotFound,
                Named(transfer.from) + " does not exist");
  std::vector<IdQuad> quads = QuadsOf(transfer.from);
  if (transfer.kind != Kind::kAdd) Set(QuadsOf(transfer.to), false);
  if (transfer.kind == Kind::kMove) Set(quads, false);
  const GraphKey target = InternGraph(transfer.to.view());
  for (IdQuad& quad : quads) quad.graph = target;
  Set(quads, true);
}

bool Updater::HasGraph(const Term& graph) {
  if (graph.empty()) return true;
  const auto view = transaction_.View();
  const Id name = view->dictionary().Find(graph.view());
  return name != kNoId && NamedGraphs(*view).Contains(name);
}

GraphKey Updater::InternGraph(TermView graph) {
  return graph.empty() ? kDefaultGraphKey
                       : NamedGraphKey(transaction_.writer().Intern(graph));
}

void Updater::Collect(const Snapshot& view, GraphKey graph,
                      std::vector<IdQuad>& quads) {
  ForEachTriple(Graph(view, {graph}), [&](Id subject, Id predicate, Id object) {
    interrupt_.Charge(1);
    quads.push_back({graph, subject, predicate, object});
  });
}

std::vector<IdQuad> Updater::QuadsOf(const Term& graph) {
  std::vector<IdQuad> quads;
  if (HasGraph(graph))
    Collect(*transaction_.View(), InternGraph(graph.view()), quads);
  return quads;
}

void Updater::Set(const std::vector<IdQuad>& quads, bool present) {
  (present ? summary_.inserted : summary_.deleted) += transaction_.writer().Set(
      quads, present, [this] { interrupt_.Charge(kWorkOfChange); });
}

}  // namespace trivium
