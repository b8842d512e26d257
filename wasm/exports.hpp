// What a module offers to JavaScript. Each file that uses this is compiled twice: into its module,
// where it binds through Embind, and into the generator, where it only notes the TypeScript types.
#pragma once

#include "scene.hpp"

namespace sweetspot::wasm {

/// The TypeScript interfaces of the two modules that ship.
constexpr const char* kCore = "CoreModule";
constexpr const char* kTools = "ToolsModule";

/// A function, method or constructor, as TypeScript sees it.
struct Declaration {
  /// The interface that it is a member of.
  std::string owner;
  /// Its name and its parameters' names, as in "sweep(scene, frequencyHz)".
  std::string signature;
  std::vector<std::string> parameterTypes;
  std::string resultType;
  /// Whether it gives a `Result`, as all do that are not noexcept.
  bool isGuarded = false;
  bool isConstructor = false;
};

inline std::vector<Declaration> declarations;

/// The TypeScript name of a class that JavaScript holds by a handle.
template <typename Object>
inline std::string handleName;

// What follows differs between the two compilations, so each file has its own.
namespace {

#ifdef SWEETSPOT_DECLARE
constexpr bool kIsDeclaring = true;
#else
constexpr bool kIsDeclaring = false;
#endif

/// A parameter that is a reference, and not const, is a handle.
template <typename T>
concept IsHandle = std::is_lvalue_reference_v<T> && !std::is_const_v<std::remove_reference_t<T>>;

/// Embind itself carries numbers and handles, and makes no garbage in doing so.
template <typename T>
concept IsDirect = std::is_arithmetic_v<T> || std::is_void_v<T> || IsHandle<T>;

template <typename T>
using Wire = std::conditional_t<IsDirect<T>, T, val>;

template <typename T>
decltype(auto) fromWire(Wire<T>& wire) {
  if constexpr (IsDirect<T>) {
    return static_cast<T>(wire);
  } else {
    return Js<std::remove_cvref_t<T>>::read(wire);
  }
}

template <typename T>
std::string parameterType() {
  if constexpr (IsHandle<T>) {
    return handleName<std::remove_reference_t<T>>;
  } else {
    // Any buffer will do for what is only read.
    std::string type = typeOf<T>();
    const std::string_view owned = "<ArrayBuffer>";
    if (const size_t at = type.find(owned); at != std::string::npos) type.erase(at, owned.size());
    return type;
  }
}

template <auto kFunction, bool kIsNoexcept, typename Result, typename... Arguments>
struct Binding {
  static auto call(Wire<Arguments>... arguments) {
    const auto run = [&] { return std::invoke(kFunction, fromWire<Arguments>(arguments)...); };
    if constexpr (kIsNoexcept && IsDirect<Result>) {
      return run();
    } else if constexpr (kIsNoexcept) {
      return toJs(run());
    } else if constexpr (std::is_void_v<Result>) {
      return guarded([&] { return run(), val::undefined(); });
    } else {
      return guarded([&] { return toJs(run()); });
    }
  }

  static Declaration declared(const std::string& owner, const char* signature) {
    return {owner, signature, {parameterType<Arguments>()...}, typeOf<Result>(), !kIsNoexcept};
  }
};

// These three only take a function's type apart. A method's object is its first argument.
template <auto kFunction, bool kIsNoexcept, typename Result, typename... Arguments>
Binding<kFunction, kIsNoexcept, Result, Arguments...> bindingFor(
    Result (*)(Arguments...) noexcept(kIsNoexcept));
template <auto kFunction, bool kIsNoexcept, typename Result, typename Object, typename... Arguments>
Binding<kFunction, kIsNoexcept, Result, Object&, Arguments...> bindingFor(
    Result (Object::*)(Arguments...) noexcept(kIsNoexcept));
template <auto kFunction, bool kIsNoexcept, typename Result, typename Object, typename... Arguments>
Binding<kFunction, kIsNoexcept, Result, Object&, Arguments...> bindingFor(
    Result (Object::*)(Arguments...) const noexcept(kIsNoexcept));

template <auto kFunction>
using BindingOf = decltype(bindingFor<kFunction>(kFunction));

/// Offers a function as a member of `module`.
template <auto kFunction>
void offer(const char* module, const char* signature) {
  if constexpr (kIsDeclaring) {
    declarations.push_back(BindingOf<kFunction>::declared(module, signature));
  } else {
    emscripten::function(signature, &BindingOf<kFunction>::call);
  }
}

/// Offers a class, made from `Arguments`. JavaScript must `delete()` what it makes.
template <typename Object, typename... Arguments>
class OfferedClass {
 public:
  /// The signature is the constructor's.
  OfferedClass(const char* module, std::string_view signature) {
    static const std::string kName(signature.substr(0, signature.find('(')));
    if constexpr (kIsDeclaring) {
      handleName<Object> = kName + "Handle";
      declarations.push_back({module,
                              std::string(signature),
                              {parameterType<Arguments>()...},
                              handleName<Object>,
                              false,
                              true});
    } else {
      bound_.emplace(kName.c_str()).constructor(&make, emscripten::allow_raw_pointers());
    }
  }

  /// A member function, or a function whose first parameter is the object.
  template <auto kFunction>
  OfferedClass& method(const char* signature) {
    if constexpr (kIsDeclaring) {
      declarations.push_back(BindingOf<kFunction>::declared(handleName<Object>, signature));
      std::vector<std::string>& types = declarations.back().parameterTypes;
      types.erase(types.begin());
    } else {
      bound_->function(signature, &BindingOf<kFunction>::call);
    }
    return *this;
  }

 private:
  static Object* make(Wire<Arguments>... arguments) {
    return new Object(fromWire<Arguments>(arguments)...);
  }

  std::optional<emscripten::class_<Object>> bound_;
};

}  // namespace
}  // namespace sweetspot::wasm
