#include "paths/waveplans/wavefront.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "paths/search/start_nodes.h"
#include "runtime/safe_hash.h"

namespace trivium {
namespace {

// Between two looks at the plan's limits, which it may overrun by so much.
constexpr uint64_t kWorkAtOnce = 4096;
// What a search is charged to start, and to keep one id in a view.
constexpr uint64_t kWorkOfStart = 4;
constexpr uint64_t kWorkOfStoring = 6;
// What an entry of a hash table takes, in ids.
constexpr uint64_t kEntryIds = 6;

void CountStored(WaveContext& context, uint64_t ids, uint64_t entries) {
  context.stored_ids += ids + entries * kEntryIds;
  context.interrupt.Charge(kWorkOfStoring * (ids + entries));
  if (context.profile) context.profile->materialized += ids;
}

}  // namespace

// Materialised in part: only for the nodes that are asked about.
class Wavefront::SharedView final : public View {
 public:
  SharedView(const PathExpression& path, WaveContext& context)
      : context_(context), wavefront_(path, context) {}

  IdSet Values(Id node) override {
    const auto [entry, is_new] = matches_.try_emplace(node);
    if (is_new && !context_.exhausted()) {
      entry->second = wavefront_.Run(node);
      std::ranges::sort(entry->second);
      CountStored(context_, entry->second.size(), 1);
    }
    return IdSet(entry->second);
  }

 private:
  WaveContext& context_;
  Wavefront wavefront_;
  SafeHashMap<Id, std::vector<Id>> matches_;
};

class Wavefront::BackwardView final : public View {
 public:
  BackwardView(const PathExpression& view, WaveContext& context)
      : view_(view), context_(context) {}

  IdSet Values(Id node) override {
    Build();
    const auto entry = seeds_.find(node);
    return entry == seeds_.end() ? IdSet() : IdSet(entry->second);
  }

  std::vector<Id> Keys() {
    Build();
    std::vector<Id> keys;
    keys.reserve(seeds_.size());
    for (const auto& entry : seeds_) keys.push_back(entry.first);
    std::ranges::sort(keys);
    return keys;
  }

 private:
  void Build() {
    if (std::exchange(built_, true)) return;
    const PathExpression reversed = view_.operands[0].Reversed();
    Wavefront wavefront(reversed, context_);
    const Automaton seeding(view_.operands[1]);
    StartNodes seeds(ProductGraph(context_.graph, seeding));
    std::array<Id, 256> batch;
    for (bool last = false; !last;) {
      const Produced produced = seeds.Produce(batch);
      last = produced.last;
      for (const Id seed : std::span(batch).first(produced.count)) {
        if (context_.exhausted()) return;
        const size_t entries = seeds_.size();
        const std::vector<Id>& nodes = wavefront.Run(seed);
        for (const Id node : nodes) seeds_[node].push_back(seed);
        CountStored(context_, nodes.size(), seeds_.size() - entries);
      }
    }
    for (auto& entry : seeds_) std::ranges::sort(entry.second);
  }

  const PathExpression& view_;
  WaveContext& context_;
  bool built_ = false;
  SafeHashMap<Id, std::vector<Id>> seeds_;  // That each node leads to.
};

Wavefront::Wavefront(const PathExpression& plan, WaveContext& context)
    : context_(context),
      first_step_(plan.kind == PathExpression::Kind::kSequence
                      ? plan.operands[0]
                      : plan),
      automaton_(plan),
      product_(context.graph, automaton_,
               [this](const Automaton::Transition& step) {
                 return &MakeView(*step.view);
               }),
      search_(product_, context.interrupt, context.profile) {}

Wavefront::~Wavefront() = default;

View& Wavefront::MakeView(const PathExpression& view) {
  if (view.kind == PathExpression::Kind::kSharedView) {
    return *views_.emplace_back(
        std::make_unique<SharedView>(view.operands[0], context_));
  }
  auto backward = std::make_unique<BackwardView>(view, context_);
  if (&view == &first_step_) first_view_ = backward.get();
  return *views_.emplace_back(std::move(backward));
}

const std::vector<Id>& Wavefront::Run(Id origin) {
  context_.interrupt.Charge(kWorkOfStart);
  search_.Start(origin);
  while (!search_.done() && !context_.exhausted()) search_.Advance(kWorkAtOnce);
  return search_.matches();
}

std::optional<std::vector<Id>> Wavefront::Origins() {
  if (first_view_ == nullptr) return std::nullopt;
  return first_view_->Keys();
}

}  // namespace trivium
