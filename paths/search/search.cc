#include "paths/search/search.h"

#include <algorithm>
#include "runtime/pool.h"

namespace trivium {
namespace {

// The look-ups of so many nodes overlap, and their lists stay in the cache.
constexpr uint64_t kMaxNodesAtOnce = 128;
// Each thread reads up to so many times the nodes that are worth waking it for.
constexpr uint64_t kMaxSharesAtOnce = 4;
// Neighbours of one node, which are decoded into 16 KiB.
constexpr uint64_t kMaxTakenAtOnce = 2048;
// For a node, each of whose predicates has to be looked up.
constexpr uint64_t kWorkOfNegatedSet = 32;

// Null unless they are read in place, which is quick and thread-safe.
const PackedRelation* PackedEdgesOf(const ProductGraph::Step& step) {
  return step.edges != nullptr ? step.edges->packed() : nullptr;
}

bool IsRepetition(const ProductGraph::Step& step) {
  return step.view != nullptr && !step.transition->view->is_view();
}

}  // namespace

Search::Search(const ProductGraph& product, Interrupt& interrupt,
               SearchProfile* profile)
    : product_(product),
      interrupt_(interrupt),
      profile_(profile),
      states_(product.automaton().size(),
              StateNodes{VisitedSet(product.graph().id_bound())}),
      accepted_(&states_[product.automaton().accept()].visited) {}

void Search::Clear() {
  for (const State state : touched_) {
    states_[state].visited.Clear();
    states_[state].expanded = 0;
  }
  touched_.clear();
  level_.clear();
  long_lists_.clear();
  longest_match_list_ = 0;
  level_size_ = 0;
  work_ = 0;
  depth_ = 0;
}

void Search::Start(std::span<const Id> origins) {
  Clear();
  Visit(product_.automaton().start(), origins);
  StartLevel();
}

void Search::StartAt(std::span<const uint64_t> vertices) {
  Clear();
  for (const uint64_t vertex : vertices) {
    const Id node = product_.NodeOf(vertex);
    // They come from a client.
    if (node < product_.graph().id_bound())
      Insert(product_.StateOf(vertex), {&node, 1});
  }
  StartLevel();
}

void Search::Advance(uint64_t work, uint32_t most_depth) {
  const uint64_t goal = work_ + work;
  while (work_ < goal && depth_ < most_depth && !done()) {
    const uint64_t before = work_;
    if (long_lists_.empty()) {
      ExpandNodes(goal - work_);
    } else {
      TakeFromLongList(goal - work_);
    }
    EndStep(before);
  }
}

void Search::ExpandLevel() {
  if (done()) return;
  const uint64_t before = work_;
  while (!level_.empty()) ExpandNodes(2 * kMaxNodesAtOnce);
  EndStep(before);
}

void Search::EndStep(uint64_t work_before) {
  if (done()) {
    ++depth_;
    StartLevel();
  }
  interrupt_.Charge(work_ - work_before);
}

void Search::ExpandNodes(uint64_t limit) {
  const Automaton& automaton = product_.automaton();
  const State state = level_.back();
  StateNodes& source = states_[state];
  const size_t begin = source.expanded;
  const uint64_t wanted =
      std::min<uint64_t>(limit / 2 + 1, source.level_end - begin);
  size_t parts = 1;
  if (threads_ > 1 && wanted >= 2 * nodes_per_thread_ &&
      std::ranges::all_of(product_.steps(state), PackedEdgesOf)) {
    parts = std::min<uint64_t>(wanted / nodes_per_thread_, threads_);
  }
  size_t count =
      std::min(wanted, parts > 1 ? parts * kMaxSharesAtOnce * nodes_per_thread_
                                 : kMaxNodesAtOnce);
  // A repetition takes about as long from all nodes as from one.
  if (std::ranges::any_of(product_.steps(state), IsRepetition))
    count = source.level_end - begin;
  source.expanded += count;
  if (source.expanded == source.level_end) level_.pop_back();

  for (const ProductGraph::Step& step : product_.steps(state)) {
    Follow(step, std::span(source.visited.nodes()).subspan(begin, count),
           parts);
    if (parts > 1) interrupt_.Ask();  // A state may have many steps.
    work_ += count;
    for (const Gathered& found : std::span(found_.data(), parts)) {
      for (const IdSet& nodes : found.long_lists()) {
        long_lists_.push_back({nodes, step.target()});
        if (automaton.Implies(step.target(), automaton.accept()))
          longest_match_list_ = std::max(longest_match_list_, nodes.size());
      }
      work_ += found.ids().size();
      Visit(step.target(), found.ids());
    }
  }
}

// Fills the first `parts` of `found_`.
void Search::Follow(const ProductGraph::Step& step, std::span<const Id> nodes,
                    size_t parts) {
  if (found_.size() < parts) found_.resize(parts);
  for (size_t part = 0; part < parts; ++part) found_[part].Clear();
  const PackedRelation* packed = PackedEdgesOf(step);
  if (step.view != nullptr) {
    step.view->Gather(nodes, found_[0]);
  } else if (packed == nullptr) {
    for (const Id node : nodes)
      product_.Follow(step, node,
                      [this](const IdSet& list) { found_[0].Add(list); });
    if (step.edges == nullptr)
      interrupt_.Charge(kWorkOfNegatedSet * nodes.size());
  } else if (parts == 1) {
    packed->Gather(nodes, found_[0]);
  } else {
    ParallelFor(parts, parts, [&](size_t part) {
      const size_t begin = nodes.size() * part / parts;
      const size_t end = nodes.size() * (part + 1) / parts;
      packed->Gather(nodes.subspan(begin, end - begin), found_[part]);
    });
  }
}

void Search::TakeFromLongList(uint64_t limit) {
  LongList& list = long_lists_.back();
  const size_t count =
      std::min({std::max(limit, Gathered::kLongList), kMaxTakenAtOnce,
                list.nodes.size() - list.taken});
  found_[0].Clear();
  list.nodes.Decode(list.taken, count, found_[0].Extend(count));
  list.taken += count;
  work_ += count;
  Visit(list.target, found_[0].ids());
  if (list.taken == list.nodes.size()) long_lists_.pop_back();
}

std::span<const Id> Search::Insert(State state, std::span<const Id> nodes) {
  VisitedSet& visited = states_[state].visited;
  const size_t before = visited.size();
  if (before == 0) touched_.push_back(state);
  visited.Insert(nodes);
  return std::span(visited.nodes()).subspan(before);
}

void Search::Visit(State state, std::span<const Id> nodes) {
  if (nodes.empty()) return;
  const std::span<const Id> fresh = Insert(state, nodes);
  if (fresh.empty()) return;
  for (const State implied : product_.automaton().implied(state))
    Insert(implied, fresh);
}

void Search::StartLevel() {
  previous_level_size_ = level_size_;
  level_size_ = 0;
  for (const State state : touched_) {
    StateNodes& nodes = states_[state];
    nodes.level_end = nodes.visited.size();
    if (nodes.expanded < nodes.level_end && !product_.steps(state).empty()) {
      level_.push_back(state);
      level_size_ += nodes.level_end - nodes.expanded;
    }
  }
  if (profile_) [[unlikely]] {
    RecordLevel();
  }
}

void Search::RecordLevel() {
  const std::lock_guard lock(profile_->mutex);
  if (depth_ == 0) ++profile_->searches;
  if (level_size_ == 0) return;
  const size_t step = std::min<size_t>(depth_, SearchProfile::kMaxSteps);
  std::vector<uint64_t>& frontiers = profile_->frontiers;
  if (frontiers.size() <= step) frontiers.resize(step + 1);
  frontiers[step] += level_size_;
}

}  // namespace trivium
