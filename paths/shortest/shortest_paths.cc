#include "paths/shortest/shortest_paths.h"

#include <algorithm>
#include <utility>

namespace trivium {

ShortestPaths::ShortestPaths(const ShortestPathQuery& query, const Graph& graph,
                             const PathSettings& settings, Interrupt& interrupt)
    : query_(query),
      products_{ProductGraph(graph, query.automaton(Direction::kForward)),
                ProductGraph(graph, query.automaton(Direction::kBackward))},
      sides_{Side{{products_[0], products_[1], Direction::kForward, settings,
                   interrupt}},
             Side{{products_[1], products_[0], Direction::kBackward, settings,
                   interrupt}}},
      interrupt_(interrupt) {}

bool ShortestPaths::MoveTo(Side& side, Id origin) {
  if (side.levels.origin() == origin) return false;
  side.levels.Start(origin);
  side.summaries.Forget();
  side.credit = 0;
  return true;
}

void ShortestPaths::Spread(Direction away, Id origin) {
  MoveTo(sides_[static_cast<size_t>(away)], origin);
  sides_[static_cast<size_t>(Reverse(away))].levels.Forget();
  spreading_ = away;
  next_level_ = 0;
}

ShortestPaths::Ends ShortestPaths::NextEnds() {
  Levels& levels = sides_[static_cast<size_t>(spreading_)].levels;
  while (next_level_ <= query_.longest() &&
         (next_level_ <= levels.depth() || levels.Deepen())) {
    const uint32_t level = next_level_++;
    const std::span<const Id> nodes =
        levels.NodesAt(level, query_.automaton(spreading_).accept());
    if (!nodes.empty()) return {nodes, level};
  }
  return {};
}

std::optional<uint64_t> ShortestPaths::Connect(Id subject, Id object) {
  const bool subject_is_new = MoveTo(sides_[0], subject);
  const bool object_is_new = MoveTo(sides_[1], object);
  if ((subject_is_new || object_is_new) && !Meet(object_is_new ? 1 : 0, true))
    DeepenUntilMeeting();
  if (meeting_.empty()) return std::nullopt;
  return uint64_t{sides_[0].meeting_level} + sides_[1].meeting_level;
}

void ShortestPaths::DeepenUntilMeeting() {
  while (uint64_t{sides_[0].levels.depth()} + sides_[1].levels.depth() <
         query_.longest()) {
    const std::array costs = {sides_[0].levels.CostOfDeepening(),
                              sides_[1].levels.CostOfDeepening()};
    const size_t side =
        costs[0] + sides_[1].credit <= costs[1] + sides_[0].credit ? 0 : 1;
    sides_[side].credit -= std::min(sides_[side].credit, costs[side]);
    sides_[1 - side].credit += costs[side];
    if (!sides_[side].levels.Deepen() || Meet(side, false)) return;
  }
}

bool ShortestPaths::Meet(size_t side, bool is_new) {
  const Levels& own = sides_[side].levels;
  Levels& other = sides_[1 - side].levels;
  meeting_.clear();
  uint32_t nearest = other.depth();
  for (const Levels::Run& run : own.RunsAt(own.depth())) {
    if (query_.IsUniting(run.state)) continue;
    interrupt_.Charge(run.end - run.begin);
    for (const Id node : own.NodesOf(run)) {
      if (!other.Reached(node, run.state)) continue;
      const uint64_t vertex = product().Vertex(node, run.state);
      const uint32_t level = is_new ? other.LevelOf(vertex) : nearest;
      if (level < nearest) meeting_.clear();
      nearest = std::min(nearest, level);
      if (level == nearest) meeting_.push_back(vertex);
    }
  }
  sides_[side].meeting_level = own.depth();
  sides_[1 - side].meeting_level = nearest;
  return !meeting_.empty();
}

uint64_t ShortestPaths::Count() {
  uint64_t count = 0;
  for (const uint64_t vertex : meeting_) {
    uint64_t paths = 1;
    for (Side& side : sides_)
      paths = MultiplyPaths(
          paths, side.summaries.Of(vertex, side.meeting_level).paths);
    count = AddPaths(count, paths);
  }
  return count;
}

void ShortestPaths::Chosen(std::vector<PathEdge>& path) {
  const uint64_t middle =
      std::ranges::min(meeting_, {}, [this](uint64_t vertex) {
        absl::uint128 weight = 0;
        for (Side& side : sides_)
          weight += side.summaries.Of(vertex, side.meeting_level).weight;
        return weight;
      });
  path.clear();
  sides_[0].summaries.AppendChosen(middle, sides_[0].meeting_level, path);
  std::ranges::reverse(path);
  sides_[1].summaries.AppendChosen(middle, sides_[1].meeting_level, path);
  for (size_t i = 0; i < path.size(); ++i) path[i].position = i;
}

PathDag ShortestPaths::All() {
  const uint64_t length =
      uint64_t{sides_[0].meeting_level} + sides_[1].meeting_level;
  std::vector<PathEdge> edges;
  for (const size_t side : {0, 1}) {
    std::vector<uint64_t> vertices = meeting_;
    for (uint32_t level = sides_[side].meeting_level; level > 0; --level) {
      const auto add = [&](uint64_t parent, const PathEdge& edge) {
        vertices.push_back(parent);
        edges.emplace_back(edge).position =
            side == 0 ? level - 1 : length - level;
      };
      for (const uint64_t vertex : std::exchange(vertices, {}))
        sides_[side].levels.ForEachParent(vertex, level, add);
      std::ranges::sort(vertices);
      vertices.erase(std::unique(vertices.begin(), vertices.end()),
                     vertices.end());
    }
  }
  return PathDag(std::move(edges));
}

}  // namespace trivium
