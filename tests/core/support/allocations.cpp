#include "support/allocations.hpp"

#include <cstdlib>
#include <new>

namespace {

thread_local std::size_t heapCalls = 0;

void release(void* memory) noexcept {
  if (memory != nullptr) ++heapCalls;
  std::free(memory);
}

}  // namespace

// The sanitizers replace every form, so each form that the tests reach has to be replaced here.
void* operator new(std::size_t bytes, const std::nothrow_t&) noexcept {
  ++heapCalls;
  return std::malloc(bytes + (bytes == 0 ? 1 : 0));
}

void* operator new(std::size_t bytes) {
  if (void* memory = operator new(bytes, std::nothrow)) return memory;
  throw std::bad_alloc();
}

void* operator new[](std::size_t bytes) { return operator new(bytes); }
void operator delete(void* memory) noexcept { release(memory); }
void operator delete(void* memory, std::size_t) noexcept { release(memory); }
void operator delete[](void* memory) noexcept { release(memory); }
void operator delete[](void* memory, std::size_t) noexcept { release(memory); }

std::size_t sweetspot::test::heapCallsDuring(const std::function<void()>& work) {
  const std::size_t before = heapCalls;
  work();
  return heapCalls - before;
}
