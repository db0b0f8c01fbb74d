// The module trivium._native, whose signatures are in trivium/_native.pyi. The
// package's Python files check the arguments and take the locks.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/database.h"
#include "python/edits.h"
#include "python/errors.h"
#include "python/terms.h"
#include "python/watch.h"

namespace trivium {
namespace {

namespace py = pybind11;

template <typename Names>
auto ChoiceOf(const char* option, const std::string& given,
              const Names& names) {
  std::string message = std::string(option) + " must be one of:";
  for (const auto& [name, choice] : names) {
    if (name == given) return choice;
    message.append(" ").append(name);
  }
  throw Error(Error::Cause::kInvalid, message);
}

using Strings = std::vector<std::string>;
using Contexts = std::map<std::string, std::string>;

// As bytes, since a path or a message that quotes one may be no UTF-8.
py::list BytesOf(const Strings& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(py::bytes(text));
  return list;
}

py::tuple TupleOf(const UpdateSummary& summary) {
  return py::make_tuple(summary.inserted, summary.deleted,
                        BytesOf(summary.warnings));
}

// A forked child shares its parent's slots in the store's table of readers, so
// it must neither use nor close what it has inherited.
template <typename T>
class OfThisProcess {
 public:
  OfThisProcess() = default;
  ~OfThisProcess() {
    if (getpid() != process_) std::ignore = value_.release();
  }

  void Set(T value) { value_ = std::make_unique<T>(std::move(value)); }

  T& Get() const {
    if (getpid() != process_) {
      throw Error(Error::Cause::kInvalid,
                  "a store cannot be used across a fork: start processes with "
                  "the method 'spawn'");
    }
    return *value_;
  }

 private:
  std::unique_ptr<T> value_;
  pid_t process_ = getpid();
};

// Not thread-safe, although Fetch releases the GIL.
class Cursor {
 public:
  Cursor(const Database& database, const std::string& text,
         QueryOptions options, std::optional<double> timeout)
      : options_(std::move(options)), watch_(timeout) {
    options_.should_stop = [this] { return watch_.ShouldStop(); };
    watch_.Run([&] { results_.Set(database.Query(text, options_)); });
  }

  const char* kind() const {
    const Results::Kind kind = results_.Get().kind();
    if (kind == Results::Kind::kSolutions) return "solutions";
    return kind == Results::Kind::kBoolean ? "boolean" : "triples";
  }

  const Strings& columns() const { return results_.Get().columns(); }

  py::list Warnings() {
    Strings warnings;
    watch_.Run([&] { warnings = results_.Get().Warnings(); });
    return BytesOf(warnings);
  }

  // The next `most` rows as tuples; fewer only at the end.
  py::list Fetch(size_t most) {
    Results& results = results_.Get();
    const size_t width = results.columns().size();
    std::vector<Term> cells;
    size_t count = 0;
    watch_.Run([&] {
      for (; count < most && results.Next(); ++count) {
        for (size_t column = 0; column < width; ++column)
          cells.emplace_back(results[column]);
      }
    });
    return RowsOf(cells, count, width);
  }

 private:
  QueryOptions options_;
  Watch watch_;
  OfThisProcess<Results> results_;
};

class OpenStore {
 public:
  OpenStore(const std::string& directory, bool create) {
    Watch(std::nullopt).Run([&] {
      database_.Set(create ? Database::OpenOrCreate(directory)
                           : Database::Open(directory));
    });
  }

  py::tuple Load(const Strings& paths, std::optional<RdfFormat> format,
                 const std::string& graph, const std::string& base_iri,
                 const std::string& encoding, const Contexts& contexts,
                 const Strings& allowed_hosts) {
    std::vector<ImportFile> files;
    files.reserve(paths.size());
    for (const std::string& path : paths) {
      files.push_back({.path = path,
                       .format = format,
                       .base_iri = base_iri,
                       .graph = graph,
                       .encoding = encoding});
    }
    Watch watch(std::nullopt);
    ImportOptions options;
    options.contexts = contexts;
    options.allowed_hosts = allowed_hosts;
    options.on_progress = [&](const ImportProgress& /*progress*/) {
      if (watch.ShouldStop())
        throw Error(Error::Cause::kCancelled, "the import was cancelled");
    };
    ImportSummary summary;
    watch.RunAside([&] { summary = database_.Get().Import(files, options); });
    return py::make_tuple(summary.read, summary.added,
                          BytesOf(summary.passed_over),
                          BytesOf(summary.warnings));
  }

  py::tuple Update(const std::string& text, const std::string& base_iri,
                   bool union_default_graph,
                   const std::optional<Strings>& allowed_hosts,
                   bool may_read_files, std::optional<double> timeout,
                   const Contexts& contexts, const std::string& dialect) {
    Watch watch(timeout);
    UpdateOptions options;
    options.dialect = ChoiceOf("dialect", dialect, kDialectNames);
    options.base_iri = base_iri;
    options.union_default_graph = union_default_graph;
    options.allowed_hosts = allowed_hosts;
    options.may_read_files = may_read_files;
    options.contexts = contexts;
    options.should_stop = [&] { return watch.ShouldStop(); };
    UpdateSummary summary;
    watch.RunAside([&] { summary = database_.Get().Update(text, options); });
    return TupleOf(summary);
  }

  py::tuple Edit(const py::iterator& edits) {
    Watch watch(std::nullopt);
    EditStream stream(edits, watch);
    UpdateOptions options;
    options.should_stop = [&] { return watch.ShouldStop(); };
    UpdateSummary summary;
    watch.RunAside([&] {
      summary = database_.Get().Edit(
          [&](StatementEdit& edit) { return stream.Next(edit); }, options);
    });
    return TupleOf(summary);
  }

  std::unique_ptr<Cursor> Query(
      const std::string& text, const py::dict& bindings,
      const std::string& base_iri,
      const std::optional<std::pair<Strings, Strings>>& dataset,
      bool union_default_graph, const std::optional<Strings>& allowed_hosts,
      std::optional<double> timeout, const std::string& inference,
      const std::string& dialect) const {
    QueryOptions options;
    options.inference = ChoiceOf("inference", inference, kInferenceNames);
    options.dialect = ChoiceOf("dialect", dialect, kDialectNames);
    const TermReader reader;
    for (const auto& [name, term] : bindings)
      options.bindings.emplace(name.cast<std::string>(), reader.Read(term));
    options.base_iri = base_iri;
    if (dataset) options.dataset = {dataset->first, dataset->second};
    options.union_default_graph = union_default_graph;
    options.allowed_hosts = allowed_hosts;
    return std::make_unique<Cursor>(database_.Get(), text, std::move(options),
                                    timeout);
  }

 private:
  OfThisProcess<Database> database_;
};

}  // namespace

PYBIND11_MODULE(_native, native) {
  py::register_local_exception_translator(TranslateFailure);
  native.attr("VERSION") = TRIVIUM_VERSION;
  py::enum_<RdfFormat>(native, "Format", py::module_local())
      .value("nt", RdfFormat::kNTriples)
      .value("nq", RdfFormat::kNQuads)
      .value("ttl", RdfFormat::kTurtle)
      .value("trig", RdfFormat::kTriG)
      .value("rdfxml", RdfFormat::kRdfXml)
      .value("jsonld", RdfFormat::kJsonLd);
  py::class_<Cursor>(native, "Cursor")
      .def_property_readonly("kind", &Cursor::kind)
      .def_property_readonly("columns", &Cursor::columns)
      .def("fetch", &Cursor::Fetch)
      .def("warnings", &Cursor::Warnings);
  py::class_<OpenStore>(native, "Store")
      .def(py::init<const std::string&, bool>())
      .def("load", &OpenStore::Load)
      .def("update", &OpenStore::Update)
      .def("edit", &OpenStore::Edit)
      .def("query", &OpenStore::Query, py::keep_alive<0, 1>());
}

}  // namespace trivium
