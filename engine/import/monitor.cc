#include "engine/import/monitor.h"

#include <algorithm>

namespace trivium {

ImportMonitor::ImportMonitor(const ImportOptions& options,
                             const std::vector<ImportSource>& sources)
    : options_(options) {
  for (const ImportSource& source : sources) {
    if (!source.size) {
      total_bytes_ = 0;
      break;
    }
    total_bytes_ += *source.size;
  }
}

template <typename Call>
void ImportMonitor::Locked(Call call) {
  const std::lock_guard lock(mutex_);
  if (refusal_) std::rethrow_exception(refusal_);
  try {
    call();
  } catch (...) {
    refusal_ = std::current_exception();
    throw;
  }
}

void ImportMonitor::AddRead(uint64_t bytes, uint64_t statements) {
  // Progress is reported for each mebibyte. Statements count too, since a
  // packed file has few bytes for each.
  constexpr uint64_t kBytesPerCall = uint64_t{1} << 20;
  constexpr uint64_t kBytesPerStatement = 64;
  Locked([&] {
    bytes_ += bytes;
    progress_.statements += statements;
    const uint64_t work = bytes_ + progress_.statements * kBytesPerStatement;
    if (!options_.on_progress || work < next_call_) return;
    next_call_ = work + kBytesPerCall;
    if (total_bytes_ > 0) {
      progress_.done = std::min(
          1.0, static_cast<double>(bytes_) / static_cast<double>(total_bytes_));
    }
    options_.on_progress(progress_);
  });
}

void ImportMonitor::AddRejected(const std::string& message,
                                std::string_view statement) {
  Locked([&] {
    if (rejected_++ == 0) a_rejection_ = message;
    options_.on_reject(message, statement);
  });
}

void ImportMonitor::AddWarning(const std::string& message) {
  Locked([&] { warnings_.Add(message); });
}

void ImportMonitor::AddPassedOver(const std::string& name) {
  Locked([&] { passed_over_.push_back(name); });
}

void ImportMonitor::AddPrefix(uint64_t document, std::string_view name,
                              std::string_view iri) {
  if (!FaultOfPrefix(name, iri).empty()) return;
  Locked([&] {
    const std::string key(name);
    const auto known = declared_in_.find(key);
    if (known == declared_in_.end() ? declared_in_.size() == kMostPrefixes
                                    : known->second <= document)
      return;
    declared_in_[key] = document;
    prefixes_[key] = iri;
  });
}

void ImportMonitor::RememberPrefixes(Prefixes& stored) const {
  for (const auto& [name, iri] : prefixes_) Remember(name, iri, stored);
}

void ImportMonitor::SetPhase(ImportProgress::Phase phase, double done) {
  Locked([&] {
    progress_.done =
        phase == progress_.phase ? std::max(done, *progress_.done) : done;
    progress_.phase = phase;
    if (options_.on_progress) options_.on_progress(progress_);
  });
}

}  // namespace trivium
