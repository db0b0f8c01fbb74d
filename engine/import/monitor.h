#ifndef TRIVIUM_ENGINE_IMPORT_MONITOR_H_
#define TRIVIUM_ENGINE_IMPORT_MONITOR_H_

#include <cstdint>
#include <exception>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "engine/database.h"
#include "engine/import/sources.h"
#include "engine/warnings.h"
#include "rdf/prefixes.h"

namespace trivium {

// Sums up what the threads of an import report, and tells the caller, one call
// at a time. Once the caller has thrown, so does every function. Thread-safe.
class ImportMonitor {
 public:
  ImportMonitor(const ImportOptions& options,
                const std::vector<ImportSource>& sources);

  // Bytes are those of the files, before they are unpacked.
  void AddRead(uint64_t bytes, uint64_t statements);
  void AddRejected(const std::string& message, std::string_view statement);
  void AddWarning(const std::string& message);
  void AddPassedOver(const std::string& name);
  // Of several with one name, that of the first document holds.
  void AddPrefix(uint64_t document, std::string_view name,
                 std::string_view iri);
  void SetPhase(ImportProgress::Phase phase, double done);

  // These are for when the threads have ended.
  uint64_t statements() const { return progress_.statements; }
  uint64_t rejected() const { return rejected_; }
  const std::string& a_rejection() const { return a_rejection_; }
  const Warnings& warnings() const { return warnings_; }
  // The members of archives whose names are not those of RDF.
  const std::vector<std::string>& passed_over() const { return passed_over_; }

  void RememberPrefixes(Prefixes& stored) const;

 private:
  template <typename Call>
  void Locked(Call call);

  const ImportOptions& options_;
  std::mutex mutex_;
  ImportProgress progress_;
  uint64_t bytes_ = 0;
  uint64_t total_bytes_ = 0;  // 0 if unknown.
  uint64_t next_call_ = 0;
  uint64_t rejected_ = 0;
  std::string a_rejection_;
  Warnings warnings_;
  std::vector<std::string> passed_over_;
  Prefixes prefixes_;
  std::map<std::string, uint64_t> declared_in_;
  std::exception_ptr refusal_;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_IMPORT_MONITOR_H_
