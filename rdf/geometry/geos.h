#ifndef TRIVIUM_RDF_GEOMETRY_GEOS_H_
#define TRIVIUM_RDF_GEOMETRY_GEOS_H_

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>
#include <stdexcept>

namespace trivium {

// A geometry is malformed, or an operation has no result for it.
class GeometryFault : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

// The functions of GEOS. Few runs need it, so it is not linked but loaded when
// first used.
namespace geos {

// These throw kUnsupported if it is not installed.
void* Find(const char* name);
GEOSContextHandle_t Context();  // That of this thread.

// Throws a GeometryFault if the last call on this thread has failed.
void Check();

template <typename Function>
struct Call;
template <typename Result, typename... Arguments>
struct Call<Result (*)(GEOSContextHandle_t, Arguments...)> {
  Result operator()(Arguments... arguments) const {
    const auto function =
        reinterpret_cast<Result (*)(GEOSContextHandle_t, Arguments...)>(
            address);
    if constexpr (std::is_void_v<Result>) {
      function(Context(), arguments...);
    } else {
      const Result result = function(Context(), arguments...);
      Check();
      return result;
    }
  }

  void* address;
};

}  // namespace geos

// TRIVIUM_GEOS(Area)(shape, &area) calls GEOSArea_r, and throws if that fails.
#define TRIVIUM_GEOS(name)                                       \
  ([] {                                                          \
    static void* const kAddress = geos::Find("GEOS" #name "_r"); \
    return geos::Call<decltype(&GEOS##name##_r)>{kAddress};      \
  }())

struct GeosDeleter {
  void operator()(GEOSGeometry* shape) const;
  void operator()(const GEOSPreparedGeometry* prepared) const;
  void operator()(GEOSWKTReader* reader) const;
  void operator()(GEOSWKTWriter* writer) const;
  void operator()(GEOSGeoJSONReader* reader) const;
  void operator()(GEOSGeoJSONWriter* writer) const;
  void operator()(char* text) const;
};
template <typename Object>
using GeosPtr = std::unique_ptr<Object, GeosDeleter>;
using Shape = GeosPtr<GEOSGeometry>;

}  // namespace trivium

#endif  // TRIVIUM_RDF_GEOMETRY_GEOS_H_
