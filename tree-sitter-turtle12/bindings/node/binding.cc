#include <napi.h>

struct TSLanguage;

extern "C" TSLanguage *tree_sitter_turtle12();

namespace {

// The `tree-sitter` package accepts a language only if it carries this tag.
constexpr napi_type_tag kLanguageTag = {0x8AF2E5212AD58ABF, 0xD5006CAD83ABBA16};

Napi::Object ExportLanguage(Napi::Env env, Napi::Object exports) {
  auto language = Napi::External<TSLanguage>::New(env, tree_sitter_turtle12());
  language.TypeTag(&kLanguageTag);
  exports.Set("language", language);
  return exports;
}

}  // namespace

NODE_API_MODULE(tree_sitter_turtle12_binding, ExportLanguage)
