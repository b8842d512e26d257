#pragma once

#include <cstddef>
#include <functional>

namespace sweetspot::test {

/// How many times `work` calls operator new or operator delete, on this thread.
std::size_t heapCallsDuring(const std::function<void()>& work);

}  // namespace sweetspot::test
