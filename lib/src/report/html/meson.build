study_sources += files(
  'answer.cpp',
  'details.cpp',
  'histograms.cpp',
  'outline.cpp',
  'page.cpp',
  'recording_json.cpp',
)

# Meson itself embeds the page, so the build needs no other tool. It configures again when one of these changes.
page_literals = {}
foreach slot, names : {
  'frame': ['page.html'],
  'style': ['page.css', 'charts.css'],
  'script': ['common.js', 'drawing.js', 'charts.js', 'lanes.js', 'gantt.js', 'replay.js', 'main.js'],
}
  literals = []
  foreach name : names
    literals += 'R"page(' + fs.read('page' / name) + ')page"'
  endforeach
  page_literals += {slot: ' + '.join(literals)}
endforeach
study_sources += configure_file(
  input: 'page_sources.cpp.in',
  output: 'page_sources.cpp',
  configuration: page_literals,
)
