#include "storage/snapshot/store.h"

#include <filesystem>
#include <map>
#include <system_error>
#include <utility>

#include "runtime/error.h"
#include "runtime/per_process.h"
#include "storage/file/next_file.h"
#include "storage/records/records.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

struct OpenStores {
  std::mutex mutex;
  std::map<std::string, std::weak_ptr<Store>> by_directory;
};

// Returns its absolute path.
std::string PrepareDirectory(const std::string& directory, bool create) {
  std::error_code error;
  if (fs::exists(directory, error) && !fs::is_directory(directory)) {
    throw Error(Error::Cause::kInvalid,
                directory + " is a file, but a store is a directory");
  }
  const bool has_data = !error && fs::exists(directory + kDataFile, error);
  if (!error && !has_data && !create)
    throw Error(Error::Cause::kNotFound, "there is no store in " + directory);
  if (error) {
    throw Error(Error::Cause::kIo,
                "cannot open a store in " + directory + ": " + error.message());
  }
  std::string path = ResolvePath(directory);
  if (has_data) return path;
  MakeDirectories(path);
  for (const auto& entry : fs::directory_iterator(path, error)) {
    // Another process may be making the store just now.
    const std::string name = "/" + entry.path().filename().string();
    if (name.starts_with(kDataFile) || name == kReaderTable ||
        name == kBuildLock || name == kWriterLock) {
      continue;
    }
    if (fs::exists(directory + kDataFile, error)) break;
    throw Error(Error::Cause::kInvalid,
                directory +
                    " holds other files and no store: name a new or "
                    "empty directory");
  }
  return path;
}

// Throws unless this version of Trivium can read the file.
std::shared_ptr<LiveFile> OpenSound(const std::string& directory,
                                    bool for_writing) {
  auto file = LiveFile::Open(directory, for_writing);
  ReadManifest(Transaction(file->environment(), Transaction::Mode::kRead));
  return file;
}

std::shared_ptr<const Base> VerifiedBase(Store& store,
                                         const Store::Version& version,
                                         Snapshot::Checksums checksums) {
  if (checksums == Snapshot::Checksums::kVerify)
    VerifyChecksums(*version.transaction, version.manifest);
  return store.BaseOf(version);
}

}  // namespace

std::shared_ptr<Store> Store::Open(const std::string& directory, bool create) {
  const std::string path = PrepareDirectory(directory, create);
  std::shared_ptr<Store> store;
  {
    auto& open = PerProcess<OpenStores>();
    const std::lock_guard lock(open.mutex);
    std::erase_if(open.by_directory,
                  [](const auto& entry) { return entry.second.expired(); });
    store = open.by_directory[path].lock();
    if (!store) store.reset(new Store(path));
    open.by_directory[path] = store;
  }
  NextFile::Sweep(path);
  const FileStatus::Id found = FileStatus::Of(path + kDataFile).id;
  try {
    store->Begin(Need::kCurrentFile, {});
  } catch (const Error& error) {
    if (!create || error.cause() != Error::Cause::kNotFound) throw;
    NextFile(path).Publish(
        [&] { return FileStatus::Of(path + kDataFile).id == found; });
    store->Begin(Need::kCurrentFile, {});
  }
  return store;
}

Store::Version Store::Read() { return Begin(Need::kAnyFile, {}); }

Store::Version Store::Write(const std::function<bool()>& should_stop) {
  return Begin(Need::kWriting, should_stop);
}

void Store::LetGoOfOldFile() {
  try {
    Read();
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
  }
}

Store::Version Store::Begin(Need need,
                            const std::function<bool()>& should_stop) {
  // Each but the last may have met a file that was replaced at that moment.
  constexpr int kAttempts = 4;
  for (int attempt = 1;; ++attempt) {
    Version version;
    try {
      version.file = Current(need);
      version.transaction = std::make_unique<Transaction>(
          version.file->environment(),
          need == Need::kWriting ? Transaction::Mode::kWrite
                                 : Transaction::Mode::kRead,
          should_stop);
      version.manifest = ReadManifest(*version.transaction);
      return version;
    } catch (const FileOutdated&) {
      if (attempt == kAttempts) throw;
    }
  }
}

std::shared_ptr<LiveFile> Store::Current(Need need) {
  using State = LiveFile::State;
  std::unique_lock lock(mutex_);
  std::shared_ptr<LiveFile> file = file_;
  lock.unlock();
  const State state = file ? file->StateIn(directory_) : State::kUnusable;
  const bool writing = need == Need::kWriting;
  if (state == State::kCurrent && (!writing || file->is_writable()))
    return file;
  // The old file is closed outside the mutex, as that may take long.
  const auto replace = [&](std::shared_ptr<LiveFile> next) {
    lock.lock();
    if ((file_ == file || !file_) && file_ != next) {
      file_.swap(next);
      base_.reset();
    }
    lock.unlock();
  };
  if (state == State::kUnusable) {
    replace(nullptr);
    file.reset();
  }
  try {
    std::shared_ptr<LiveFile> next = OpenSound(directory_, writing);
    replace(next);
    return next;
  } catch (const Error& error) {
    if (writing && error.cause() == Error::Cause::kNotFound) {
      throw Error(Error::Cause::kIo, "cannot write to the store in " +
                                         directory_ + ": it has been removed");
    }
    const bool in_passing = error.cause() == Error::Cause::kNotFound ||
                            error.cause() == Error::Cause::kCorrupt;
    if (need != Need::kAnyFile || !file || !in_passing) throw;
    return file;
  }
}

std::shared_ptr<const Base> Store::BaseOf(const Version& version) {
  const auto& [file, transaction, manifest] = version;
  const std::string_view secret = ReadSecret(*transaction);
  const std::lock_guard lock(mutex_);
  if (file != file_) return std::make_shared<Base>(*transaction, manifest);
  // Anything but this version or a later one may be another store, and a backup
  // has the same in other places. Either may have been copied over this file.
  if (!base_ || (secret != secret_ && manifest.version <= base_seen_in_) ||
      !base_->IsOf(*transaction, manifest)) {
    base_ = std::make_shared<Base>(*transaction, manifest);
  }
  base_seen_in_ = manifest.version;
  secret_ = secret;
  return base_;
}

Snapshot::Snapshot(const std::shared_ptr<Store>& store, Checksums checksums)
    : version_(store->Read()),
      transaction_(*version_.transaction),
      base_(VerifiedBase(*store, version_, checksums)),
      delta_(transaction_, *base_, manifest().version),
      lexicon_(base_->dictionary(), transaction_, manifest().delta_terms) {}

Snapshot::Snapshot(const Transaction& writing, const Manifest& manifest,
                   std::shared_ptr<const Base> base)
    : version_{.manifest = manifest},
      transaction_(writing),
      base_(std::move(base)),
      delta_(transaction_, *base_, manifest.version - 1),
      lexicon_(base_->dictionary(), transaction_, manifest.delta_terms) {}

std::unique_ptr<Relation> Snapshot::Read(const RelationKey& key) const {
  if (manifest().delta_quads + manifest().delta_terms > 0)
    return delta_.Read(key);
  const PackedRelation stored = base_->Find(key);
  return stored.size() == 0 ? nullptr : std::make_unique<Relation>(stored);
}

}  // namespace trivium
