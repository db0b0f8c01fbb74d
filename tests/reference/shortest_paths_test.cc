// Where a pair has several shortest paths, the engine is free to choose one,
// and to number them. These check its choice against all that the reference
// finds.

#include "tests/reference/shortest_paths.h"

#include <gtest/gtest.h>

#include "engine/database.h"
#include "fmt/format.h"
#include "grammar/parser.h"
#include "tests/queries/answer.h"
#include "tests/reference/expectation.h"
#include "tests/reference/graph_generator.h"
#include "tests/reference/pattern_generator.h"
#include "tests/support/temp_directory.h"

namespace trivium::reference {
namespace {

// For each pair, the paths by their numbers.
using Found = std::map<std::pair<Value, Value>, std::vector<Walk>>;

std::string Query(const std::string& service, const std::string& path,
                  const std::string& before) {
  return fmt::format(
      "{}SELECT ?a ?b ?k ?i ?s ?p ?back ?o {{ {} SERVICE path:{} {{ ?a {} ?b . "
      "[] path:number ?k ; path:index ?i ; path:from ?s ; path:predicate ?p ; "
      "path:inverse ?back ; path:to ?o }} }}",
      kPrologue, before, service, path);
}

Found PathsIn(Results results, Model& model) {
  const auto at = [](auto& items, const Term& number) -> auto& {
    const size_t count = std::stoul(std::string(number.view().value()));
    items.resize(std::max(items.size(), count));
    return items.at(count - 1);
  };
  Found found;
  for (const TermRow& row : ReadAnswer(std::move(results)).rows) {
    auto& edge =
        at(at(found[{model.Intern(row[0]), model.Intern(row[1])}], row[2]),
           row[3]);
    EXPECT_EQ(std::get<0>(edge), nullptr) << "an edge is given twice";
    edge = {model.Intern(row[4]), model.Intern(row[5]),
            row[6].view().value() == "true", model.Intern(row[7])};
  }
  return found;
}

class ChosenPaths : public testing::Test {
 protected:
  void Check(const Database& database, Model& model, const std::string& path) {
    SCOPED_TRACE(path);
    const algebra::Query parsed = ParseQuery(
        fmt::format("{}ASK {{ ?a {}{{1}} ?b }}", kPrologue, path), "");
    Budget budget(2'000'000);
    auto expected = EvaluateShortestPaths(
        model.DatasetOf({}, false).default_graph, nullptr,
        std::get<algebra::Bgp>(parsed.pattern->node).paths[0].path, nullptr,
        budget);
    std::erase_if(expected, [](const auto& each) {
      return each.second.begin()->empty();
    });
    for (const std::string service : {"shortest", "allShortest"}) {
      const Found found =
          PathsIn(database.Query(Query(service, path, "")), model);
      ASSERT_EQ(found.size(), expected.size());
      for (const auto& [ends, walks] : found) {
        const std::set<Walk>& all = expected.at(ends);
        const std::set<Walk> own(walks.begin(), walks.end());
        ASSERT_TRUE(std::ranges::includes(all, own));
        ASSERT_EQ(own.size(), walks.size());
        ASSERT_EQ(own.size(), service == "shortest" ? 1 : all.size());
        with_choice += all.size() > 1 ? 1 : 0;
      }
      // From the object, and from both ends.
      const auto nodes = [](const char* variable) {
        return fmt::format("{{ SELECT DISTINCT {0} {{ {0} !:z|^!:z [] }} }}",
                           variable);
      };
      for (const std::string& before :
           {nodes("?b"), nodes("?a") + nodes("?b"), nodes("?b") + nodes("?a")})
        ASSERT_EQ(PathsIn(database.Query(Query(service, path, before)), model),
                  found)
            << before;
    }
  }

  size_t with_choice = 0;
};

TEST_F(ChosenPaths, AreShortestAndTheSameFromEitherEnd) {
  for (uint64_t seed = 0; seed < ScaledSeeds(12); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const size_t nodes = random.Between(4, 30);
    const std::vector<Quad> quads = GenerateQuads(random, nodes);
    const TempDirectory directory;
    Database database = Database::OpenOrCreate(directory.Path("db"));
    database.Import({{.path = directory.Write("data.trig", ToTriG(quads))}});
    Model model(quads);
    for (int i = 0; i < 25; ++i) {
      try {
        Check(database, model,
              PatternGenerator(random, nodes).Path(random.Between(1, 3)));
      } catch (const NoVerdict&) {
        continue;
      }
    }
  }
  EXPECT_GT(with_choice, 100 * ScaledSeeds(12));
}

}  // namespace
}  // namespace trivium::reference
