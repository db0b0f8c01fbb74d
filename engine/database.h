// Trivium's public API. Every failure is a trivium::Error.

#ifndef TRIVIUM_ENGINE_DATABASE_H_
#define TRIVIUM_ENGINE_DATABASE_H_

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "executor/query_options.h"
#include "rdf/formats.h"
#include "rdf/term.h"
#include "runtime/error.h"

namespace trivium {

class Execution;
class Store;

struct ImportFile {
  std::string path;  // A file, a folder, or "-" for standard input.
  // By default, from the content and the name.
  std::optional<RdfFormat> format;
  std::string base_iri;  // By default, the file's own IRI.
  std::string graph;     // IRI of the graph for triples that name none.
  // For a file that does not mark its own; by default UTF-8.
  std::string encoding;
};

struct ImportProgress {
  enum class Phase { kReading, kSortingTerms, kIndexing };
  Phase phase = Phase::kReading;
  uint64_t statements = 0;     // Read so far.
  std::optional<double> done;  // Of the phase, from 0 to 1; unknown for a pipe.
};

// The optional indexes; see docs/text.md and docs/places.md.
struct Indexes {
  bool text = false;
  bool stems = false;  // In that of text, which adding them adds too.
  bool geo = false;
};

struct ImportOptions {
  // Called now and then, never concurrently. Throwing abandons the import.
  std::function<void(const ImportProgress&)> on_progress;
  // If set, the import is lenient: it skips a bad statement and calls this, in
  // the same way, with the error and the statement's text.
  std::function<void(const std::string& message, std::string_view statement)>
      on_reject;
  // By default, a third of what the machine or its control group has.
  std::optional<uint64_t> memory_bytes;
  // For what does not fit into that. By default, the store's directory.
  std::string temp_directory;
  // JSON-LD may name a context by its IRI. That is read from the file that
  // `contexts` has for it, or else fetched if its host is listed.
  std::map<std::string, std::string> contexts;
  std::vector<std::string> allowed_hosts;
  // A store keeps its other indexes. An import of no files changes only these.
  Indexes add_indexes;
  Indexes drop_indexes;
};

struct ImportSummary {
  uint64_t read = 0;      // Statements in the files.
  uint64_t added = 0;     // Those that the store did not have.
  uint64_t total = 0;     // In the store now.
  uint64_t rejected = 0;  // Bad statements, which `read` leaves out.
  // Files in folders that were not read, as their names are not those of RDF.
  std::vector<std::string> passed_over;
  // What went in, but may trouble other programs. A few lines for people.
  std::vector<std::string> warnings;
};

struct StoreInfo {
  uint64_t format_version = 0;
  uint64_t statements = 0;
  uint64_t default_graph_triples = 0;
  uint64_t named_graphs = 0;
  uint64_t changes = 0;  // Statements in the delta.
  uint64_t terms = 0;
  uint64_t predicates = 0;
  uint64_t file_bytes = 0;
  uint64_t dictionary_bytes = 0;
  uint64_t index_bytes = 0;
  // Up to ten IRIs with their numbers of statements, largest first.
  std::vector<std::pair<std::string, uint64_t>> largest_predicates;
  Indexes optional_indexes;
  uint64_t optional_index_bytes = 0;
};

struct UpdateOptions {
  // These are as for a query. The dataset stands for USING and USING NAMED.
  std::string base_iri;
  std::optional<QueryDataset> dataset;
  bool union_default_graph = false;
  std::function<bool()> should_stop;
  std::optional<std::vector<std::string>> allowed_hosts;  // For LOAD too.
  // Whether LOAD may read this machine's files.
  bool may_read_files = true;
  // Whether to go on with a compaction, if one is due.
  bool compact = true;
  // As for an import, but by default at most 384 MiB. They bound a large
  // update.
  std::optional<uint64_t> memory_bytes;
  std::string temp_directory;
  // Called now and then with the bytes, once unpacked, that LOAD or a
  // GraphChange has read so far. Throwing abandons the operation.
  std::function<void(uint64_t bytes)> on_input;
  // As for an import. A context is fetched only from a host that is listed.
  std::map<std::string, std::string> contexts;
  Dialect dialect = Dialect::kStandard;
  // Whether CREATE of a graph that exists succeeds, as it does in Fuseki.
  bool create_may_find_graph = false;
};

// Is given a text of letters and digits that differs whenever the triples of a
// graph do, or nothing if there is no such graph. Throwing abandons the call.
using GraphTagCheck = std::function<void(const std::optional<std::string>&)>;

// Triples to put into one graph, or statements to put into the store.
struct GraphChange {
  struct Document {
    std::string_view text;
    std::optional<RdfFormat> format;  // By default, from the content.
    std::string encoding;             // As for an import.
    ByteSource source;                // If set, it is read in place of `text`.
  };

  std::string graph;     // An IRI, or "" for the default graph.
  bool replace = false;  // Whether its triples so far are deleted.
  std::vector<Document> documents;
  GraphTagCheck precondition;  // If set, the transaction starts with it.
  // If so, the documents may name other graphs, and `replace` empties them all.
  bool of_all_graphs = false;
};

// A statement to insert or to delete. Unlike in an update's text, a blank node
// is the store's own of that label, as a query gives it.
struct StatementEdit {
  bool insert = true;
  // In a deletion, an empty one matches any term.
  TermView subject;
  TermView predicate;
  TermView object;
  // An empty one is the default graph. In a deletion, none matches any graph.
  std::optional<TermView> graph = TermView();
};

struct UpdateSummary {
  // Statements that were not there before their operation, or were.
  uint64_t inserted = 0;
  uint64_t deleted = 0;
  // One was due, and was not asked for or has failed.
  bool compaction_due = false;
  bool graph_existed = false;  // Only for a GraphChange.
  // As for an import. Also why a compaction has failed.
  std::vector<std::string> warnings;
};

struct CompactOptions {
  // Does nothing if the changes are few, or if another compaction is under way.
  bool only_if_due = false;
  // Polled now and then.
  std::function<bool()> should_stop;
};

enum class PlanFormat { kText, kJson };

// The answer to one query, computed as it is read, on the store as it was when
// the query began. It may outlive its Database. Not thread-safe.
class Results {
 public:
  enum class Kind {
    kSolutions,  // SELECT
    kBoolean,    // ASK: one row of no columns for yes, none for no.
    // CONSTRUCT, DESCRIBE: columns subject, predicate, object. A template with
    // GRAPH adds the column graph, which is empty for the default graph.
    kTriples,
  };

  Results(Results&&) noexcept;
  Results& operator=(Results&&) noexcept;
  ~Results();

  Kind kind() const;

  // The names of the columns, without the "?".
  const std::vector<std::string>& columns() const;

  // Moves to the next row; false at the end.
  bool Next();

  // A cell of the current row, valid until the next call of Next. Empty if the
  // variable is unbound.
  TermView operator[](size_t column) const;

  // Writes the rows that Next has not yet given.
  void Write(ResultFormat format, const ByteSink& sink);

  // Likely mistakes in the query, as a few lines for people. Those that explain
  // an empty answer are known only once all rows have been read.
  std::vector<std::string> Warnings();

 private:
  friend class Database;
  friend class SmartClient;
  explicit Results(std::unique_ptr<Execution> execution);

  std::unique_ptr<Execution> execution_;
  size_t given_ = 0;  // Rows of the current batch.
};

// A store in a directory. Thread-safe; copies share the store. Any number of
// processes may have one store open, and queries never wait for a writer.
class Database {
 public:
  // Throws kNotFound if there is no store in `directory`. A relative path or a
  // link is resolved now.
  static Database Open(const std::string& directory);

  // Makes an empty store if `directory` is missing or empty.
  static Database OpenOrCreate(const std::string& directory);

  // Adds the statements of all files, or none if it throws.
  ImportSummary Import(const std::vector<ImportFile>& files,
                       const ImportOptions& options = {});

  // Each is one transaction: on disk when it returns, and without effect if it
  // throws. Updates wait for each other and for an import.
  UpdateSummary Update(std::string_view sparql,
                       const UpdateOptions& options = {});
  // Takes a text of any length in UTF-8.
  UpdateSummary Update(const ByteSource& sparql,
                       const UpdateOptions& options = {});
  UpdateSummary Update(const GraphChange& change,
                       const UpdateOptions& options = {});
  // Makes the edits in turn, until `next` has none and returns false. Their
  // terms must last until its next call.
  UpdateSummary Edit(const std::function<bool(StatementEdit&)>& next,
                     const UpdateOptions& options = {});

  // Folds the changes of updates into the packed data and gives free space
  // back, and returns whether there was anything to do. Queries and updates go
  // on meanwhile.
  bool Compact(const CompactOptions& options = {});

  // Reads everything, and throws kCorrupt if a checksum is wrong or the indexes
  // disagree.
  void Check() const;

  // Makes a new store in `destination`, a copy of this one as it is now.
  void BackUp(const std::string& destination) const;

  // Writes all statements, or the triples of one `graph`, where "" is the
  // default graph. Throws kInvalid rather than lose named graphs in a format
  // without. For one graph, it first calls `precondition`, if that is set.
  void Export(RdfFormat format, const ByteSink& sink,
              const std::optional<std::string>& graph = {},
              const GraphTagCheck& precondition = {}) const;

  StoreInfo Info() const;

  // The IRI of each prefix that the store has, by its name without the colon.
  // Queries and updates need not declare these.
  std::map<std::string, std::string> StoredPrefixes() const;
  // Sets those with an IRI and removes the others, in one transaction.
  void ChangePrefixes(
      const std::map<std::string, std::optional<std::string>>& changes);

  // Parses and plans `sparql`. Evaluation happens as the results are read.
  Results Query(std::string_view sparql,
                const QueryOptions& options = {}) const;

  // These tell how `sparql` is evaluated; see docs/planning.md. Explain runs it
  // for a few milliseconds at most. Profile runs it to its end, discards the
  // rows and adds actual sizes and times.
  std::string Explain(std::string_view sparql, PlanFormat format,
                      const QueryOptions& options = {}) const;
  std::string Profile(std::string_view sparql, PlanFormat format,
                      const QueryOptions& options = {}) const;

 private:
  friend std::shared_ptr<Store> StoreOf(const Database& database);
  explicit Database(std::shared_ptr<Store> store);

  std::shared_ptr<Store> store_;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_DATABASE_H_
