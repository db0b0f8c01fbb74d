#include "storage/upkeep/check.h"

#include <xxhash.h>

#include <array>
#include <cstdint>
#include <tuple>

#include <algorithm>
#include "absl/hash/hash.h"
#include "rdf/same_term.h"
#include "rdf/unicode.h"
#include "rdf/xsd/sort_key.h"
#include "runtime/error.h"
#include "storage/records/records.h"
#include "storage/snapshot/scan.h"

namespace trivium {
namespace {

using Kind = RelationKey::Kind;

// Two collections have the same sum of hashes if they have the same items, so
// relations are compared in one pass each and in no memory.
template <typename... Ids>
uint64_t HashOf(Ids... ids) {
  return absl::Hash<std::tuple<Ids...>>()(std::tuple(ids...));
}

class Checker {
 public:
  Checker(const Snapshot& snapshot, const std::string& directory)
      : snapshot_(snapshot),
        directory_(directory),
        named_(snapshot),
        all_named_(snapshot, {kAllNamedGraphsKey}) {}

  void Run() {
    CheckTerms();
    for (size_t i = 0; i < kParts; ++i) CheckParts(i);
    CheckGraph(kDefaultGraphKey);
    for (uint64_t i = 0; i < named_.size(); ++i)
      CheckGraph(NamedGraphKey(named_[i]));
    Require(quads_ == snapshot_.manifest().quads,
            "the number of statements is not the manifest's");
    CheckGraph(kAllNamedGraphsKey);
    for (const Direction direction :
         {Direction::kForward, Direction::kBackward}) {
      Visit({Kind::kNodeGraphs, direction}, [&](Id node, Id name) {
        node_graphs_ -= HashOf(direction, node, name);
      });
    }
    Require(node_graphs_ == 0, "the graphs of nodes disagree with the graphs");
    CheckOptionalIndexes();
  }

 private:
  void Require(bool holds, const char* fault) const {
    if (holds) return;
    throw Error(Error::Cause::kCorrupt,
                "the store in " + directory_ + " is damaged: " + fault);
  }

  // They are made anew, and must come out the same.
  void CheckOptionalIndexes() {
    const Base& base = snapshot_.base();
    const std::optional<TextIndex>& text = base.indexes().text;
    const uint64_t kinds = snapshot_.manifest().indexes;
    if (kinds == 0 || (text && !text->is_current())) return;
    const std::vector<const char*>& chunks = base.heap(kIndexHeap).chunks();
    size_t next = 0;
    HeapWriter writer([&](std::string_view chunk) {
      Require(
          next < chunks.size() && StoredChecksum(chunks[next]) ==
                                      XXH3_64bits(chunk.data(), chunk.size()),
          "an optional index disagrees with the terms");
      ++next;
    });
    OptionalIndexes::Write(base.dictionary(), kinds, {}, writer);
    writer.Finish();
  }

  void CheckTerms() {
    const Lexicon& terms = snapshot_.dictionary();
    std::string scratch;
    std::string key;
    std::string last;
    for (Id id = 0; id < terms.size(); ++id) {
      const TermView term = terms.Decode(id, scratch);
      Require(IsValidUtf8(term.value()), "a term is not UTF-8");
      if (term.is_triple()) ++triple_terms_;
      const std::string_view place =
          snapshot_.manifest().format == 1
              ? term.key()
              : xsd::IdentityOf(xsd::OrderKeyOf(term, key));
      Require(id < terms.base().size()
                  ? last < place
                  : std::ranges::count(terms.Spellings(term), id) == 1,
              "the dictionary is out of order");
      last = place;
    }
  }

  void CheckParts(size_t number) const {
    const Lexicon& terms = snapshot_.dictionary();
    std::array<std::string, 2> scratch;
    uint64_t pairs = 0;
    uint64_t hashes = 0;
    Visit(RelationKey::OfPart(kFirstPart + number, Direction::kForward),
          [&](Id id, Id part) {
            const TermView term = terms.Decode(id, scratch[0]);
            Require(term.is_triple() &&
                        IsSameTerm(std::array{term.subject(), term.predicate(),
                                              term.object()}[number],
                                   terms.Decode(part, scratch[1])),
                    "a triple term disagrees with its parts");
            ++pairs;
            hashes += HashOf(id, part);
          });
    Visit(RelationKey::OfPart(kFirstPart + number, Direction::kBackward),
          [&](Id part, Id id) { hashes -= HashOf(id, part); });
    Require(pairs == triple_terms_ && hashes == 0,
            "the index of triple terms is not whole");
  }

  // Gives the pairs, and checks their order and number.
  template <typename Each>
  void Visit(const RelationKey& key, Each each) const {
    const auto relation = snapshot_.Read(key);
    if (!relation) return;
    std::pair<Id, Id> last;
    uint64_t pairs = 0;
    uint64_t keys = 0;
    const Id bound = snapshot_.dictionary().size();
    ForEachPair(*relation, [&](Id first, Id second) {
      Require(first < bound && second < bound,
              "a trie has an id that is no term's");
      Require(pairs == 0 || last < std::pair(first, second),
              "a trie is out of order");
      if (pairs++ == 0 || last.first != first) ++keys;
      last = {first, second};
      each(first, second);
    });
    Require(pairs == relation->size_bound() && keys == relation->Keys().size(),
            "a trie has not the size that it states");
  }

  void CheckGraph(GraphKey graph) {
    const Graph triples(snapshot_, {graph});
    std::array<uint64_t, 2> edges = {};
    for (const Direction direction :
         {Direction::kForward, Direction::kBackward}) {
      const bool forward = direction == Direction::kForward;
      uint64_t node_predicates = 0;
      ForEach(triples.Predicates(), [&](Id predicate) {
        Id last = kNoId;
        Visit({Kind::kEdges, direction, graph, predicate}, [&](Id node,
                                                               Id other) {
          edges[forward ? 0 : 1] += forward ? HashOf(node, predicate, other)
                                            : HashOf(other, predicate, node);
          if (std::exchange(last, node) != node)
            node_predicates += HashOf(node, predicate);
          if (forward) CheckTriple({graph, node, predicate, other});
        });
        Require(last != kNoId, "the catalog has a predicate without edges");
      });
      Id last = kNoId;
      Visit({Kind::kNodePredicates, direction, graph}, [&](Id node,
                                                           Id predicate) {
        node_predicates -= HashOf(node, predicate);
        if (std::exchange(last, node) != node && graph >= kFirstNamedGraphKey) {
          node_graphs_ += HashOf(direction, node, graph - kFirstNamedGraphKey);
        }
      });
      Require(node_predicates == 0,
              "the predicates of nodes disagree with the edges");
    }
    Require(edges[0] == edges[1],
            "the forward and the backward tries disagree");
  }

  void CheckTriple(const IdQuad& quad) {
    if (quad.graph != kAllNamedGraphsKey) {
      ++quads_;
      Require(
          quad.graph == kDefaultGraphKey ||
              all_named_.Contains(quad.subject, quad.predicate, quad.object),
          "the union of the named graphs lacks a triple");
      return;
    }
    IdSet names = named_.Having(quad.subject, Direction::kForward);
    const IdSet others = named_.Having(quad.object, Direction::kBackward);
    if (others.size() < names.size()) names = others;
    bool found = false;
    for (uint64_t i = 0; i < names.size() && !found; ++i) {
      found = Graph(snapshot_, {NamedGraphKey(names[i])})
                  .Contains(quad.subject, quad.predicate, quad.object);
    }
    Require(found, "the union of the named graphs has a triple that none has");
  }

  const Snapshot& snapshot_;
  const std::string& directory_;
  NamedGraphs named_;
  Graph all_named_;
  uint64_t triple_terms_ = 0;
  uint64_t quads_ = 0;
  uint64_t node_graphs_ = 0;
};

}  // namespace

void CheckStore(const std::shared_ptr<Store>& store) {
  const Snapshot snapshot(store, Snapshot::Checksums::kVerify);
  Checker(snapshot, store->directory()).Run();
}

}  // namespace trivium
