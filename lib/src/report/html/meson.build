study_sources += files(
  'bar_blocks.cpp',
  'draw_page.cpp',
  'flow_json.cpp',
  'gantt_json.cpp',
  'history_json.cpp',
  'map_json.cpp',
  'markup.cpp',
  'plot_block.cpp',
  'recording_json.cpp',
  'ruler.cpp',
  'series_drawing.cpp',
  'table_blocks.cpp',
  'to_html.cpp',
)

# Meson itself embeds the page, so the build needs no other tool. It configures again when one of these changes.
page_literals = {}
foreach slot, names : {
  'frame': ['page.html'],
  'style': ['page.css', 'charts.css', 'recording.css', 'map.css', 'flow.css'],
  'script': [
    'common.js', 'time.js', 'drawing.js', 'history.js', 'lanes.js', 'gantt.js', 'player.js', 'replay.js',
    'map_tracks.js', 'map_view.js', 'map_movers.js', 'map_sites.js', 'map_labels.js', 'map_clock.js', 'map.js',
    'flow_layers.js', 'flow_layout.js', 'flow_text.js', 'flow_drawing.js', 'flow.js',
    'main.js',
  ],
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
