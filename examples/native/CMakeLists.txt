cmake_minimum_required(VERSION 3.21)
project(SpeakerGains LANGUAGES CXX)

find_package(Sweetspot 0.1 REQUIRED)

add_executable(speaker_gains main.cpp)
target_link_libraries(speaker_gains PRIVATE Sweetspot::sweetspot)

# By Gerzon's equations, with both angles at 30°: sin 30°/√2 in each outer speaker and cos 30° in
# the centre.
enable_testing()
add_test(NAME gains COMMAND speaker_gains)
set_tests_properties(gains PROPERTIES PASS_REGULAR_EXPRESSION "^L 0\\.354\nR 0\\.354\nC 0\\.866\n$")

add_executable(scene_report scene_report.cpp)
target_link_libraries(scene_report PRIVATE Sweetspot::sweetspot)

# With those gains rE is cos² 30° + sin² 30° · cos 45°. The decoder keeps the energy of its two inputs,
# each of which ITU-R BS.1770 puts at −3.01 LUFS.
add_test(NAME report COMMAND scene_report "${CMAKE_CURRENT_SOURCE_DIR}/scene.json")
set_tests_properties(report PROPERTIES PASS_REGULAR_EXPRESSION
  "^rE 0\\.927\nLoudness -?0\\.0 LUFS\nLimited to -1\\.0 dBFS\n$")
add_test(NAME catalogue COMMAND scene_report)
set_tests_properties(catalogue PROPERTIES PASS_REGULAR_EXPRESSION
  "griesinger.*transmit.*ambix.*hexagon.*living-room")
