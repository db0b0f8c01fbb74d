#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "rdf/xsd/sort_key.h"
#include "storage/packed/dictionary.h"
#include "storage/packed/dictionary_writer.h"
#include "storage/packed/packed_relation.h"
#include "storage/packed/relation_writer.h"
#include "tests/storage/memory_heap.h"

namespace trivium {
namespace {

using Model = std::map<Id, std::set<Id>>;

struct Shape {
  size_t pairs;
  Id first;
  Id key_range;
  Id value_range;
};

Model RandomModel(const Shape& shape, std::mt19937_64& random) {
  Model model;
  for (size_t i = 0; i < shape.pairs; ++i) {
    model[shape.first + random() % shape.key_range].insert(
        shape.first + random() % shape.value_range);
  }
  return model;
}

std::vector<Id> Decode(const IdSet& set) {
  std::vector<Id> ids;
  set.AppendTo(ids);
  return ids;
}

void ExpectEqual(const PackedRelation& relation, const Model& model) {
  const IdSet keys(relation.keys());
  const std::vector<Id> decoded = Decode(keys);
  ASSERT_EQ(decoded.size(), model.size());
  uint64_t rank = 0;
  uint64_t pairs = 0;
  for (const auto& [key, values] : model) {
    ASSERT_EQ(decoded[rank], key);
    ASSERT_EQ(keys[rank], key);
    ASSERT_EQ(relation.keys().Rank(key), rank);
    ASSERT_EQ(Decode(relation.Values(key)),
              std::vector(values.begin(), values.end()));
    for (const Id near : {key - 1, key + 1}) {
      ASSERT_EQ(keys.Contains(near), model.contains(near));
      ASSERT_EQ(relation.Values(key).Contains(near), values.contains(near));
    }
    ++rank;
    pairs += values.size();
  }
  EXPECT_EQ(relation.size(), pairs);
}

TEST(Relation, ReadsBackEveryLayoutAcrossChunks) {
  constexpr Id kHuge = Id{1} << 55;
  const std::vector<Shape> shapes = {
      {0, 0, 1, 1},           {1, 7, 1, 1},
      {40, 0, 16, 5},         {3000, 100, 2000, 3},
      {3000, 0, 1 << 24, 9},  {5000, 0, 3, 1 << 20},
      {500, kHuge, 900, 900}, {200'000, 0, kHuge, kHuge},
  };
  std::mt19937_64 random(1);
  for (const auto lists :
       {RelationWriter::Lists::kSeparate, RelationWriter::Lists::kShared}) {
    MemoryHeap heap;
    RelationWriter writer(heap.writer(), testing::TempDir(), lists);
    std::vector<std::pair<uint64_t, Model>> written;
    for (const Shape& shape : shapes) {
      Model model = RandomModel(shape, random);
      for (const auto& [key, values] : model) {
        for (const Id value : values) writer.Add(key, value);
      }
      written.emplace_back(writer.Finish(), std::move(model));
    }
    ASSERT_GT(heap.writer().size(), 2 * Heap::kChunkSize);
    const Heap& bytes = heap.Finish();
    for (const auto& [offset, model] : written) {
      ExpectEqual(PackedRelation(bytes, offset), model);
    }
  }
}

TEST(Relation, SpillsMillionsOfPairs) {
  constexpr Id kKeys = 2'500'000;
  MemoryHeap heap;
  RelationWriter writer(heap.writer(), testing::TempDir(),
                        RelationWriter::Lists::kSeparate);
  for (Id key = 0; key < kKeys; ++key) writer.Add(3 * key, key ^ 5);
  const uint64_t offset = writer.Finish();
  const PackedRelation relation(heap.Finish(), offset);
  for (Id key = 0; key < kKeys; key += 997) {
    ASSERT_EQ(Decode(relation.Values(3 * key)), std::vector<Id>{key ^ 5});
  }
}

// By their order keys.
std::map<std::string, Term> RandomTerms() {
  std::map<std::string, Term> terms;
  const auto add = [&terms](const Term& term) {
    std::string scratch;
    terms.emplace(xsd::OrderKeyOf(term.view(), scratch), term);
  };
  add(Term::String(""));
  add(Term::String(std::string(3 << 20, 'x')));
  add(Term::String(std::string("a\0\1b", 4)));
  add(Term::LangString("long", "x-" + std::string(100, 'Y')));
  std::mt19937_64 random(2);
  for (int i = 0; i < 10'000; ++i) {
    const std::string number = std::to_string(random() % 1'000'000);
    add(Term::Iri("http://example.org/" + number));
    add(Term::String(number));
    add(Term::LangString(std::string(random() % 400, 'a') + number, "en-US"));
    // More languages than there is room for forms.
    add(Term::LangString(number, "x-" + std::to_string(i)));
    add(Term::Typed(number, "http://example.org/type"));
    for (const char* type : {"integer", "decimal", "double", "short", "gYear"})
      add(Term::Typed(number,
                      std::string("http://www.w3.org/2001/XMLSchema#") + type));
  }
  return terms;
}

TEST(Dictionary, FindsAndDecodesEveryTerm) {
  const std::map<std::string, Term> terms = RandomTerms();
  MemoryHeap heap;
  DictionaryWriter writer(heap.writer(), testing::TempDir());
  std::vector<Id> ids;
  ids.reserve(terms.size() + 1);
  for (const auto& [key, term] : terms) {
    ids.push_back(ids.size());
    writer.Add(key);
  }
  const uint64_t offset = writer.Finish();
  const Dictionary dictionary(heap.Finish(), offset, /*format=*/2);
  ASSERT_EQ(dictionary.size(), terms.size());

  ids.push_back(kNoId);
  std::string all;
  std::vector<TermView> decoded(ids.size());
  dictionary.Decode(ids, all, decoded.data());
  EXPECT_TRUE(decoded.back().empty());

  std::string scratch;
  Id id = 0;
  for (const auto& [key, term] : terms) {
    ASSERT_TRUE(dictionary.Decode(id, scratch) == term.view()) << id;
    ASSERT_TRUE(decoded[id] == term.view()) << id;
    ASSERT_EQ(dictionary.TagOf(id), term.view().tag());
    if (id % 16 == 3 || id % 17 == 0) {
      ASSERT_EQ(dictionary.Find(term.view()), id);
      const std::string longer = std::string(term.view().key()) + "!";
      ASSERT_EQ(dictionary.Find(TermView(longer)), kNoId);
    }
    ++id;
  }
}

}  // namespace
}  // namespace trivium
