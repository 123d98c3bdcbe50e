# Each includes only those before it.
foreach folder : ['plan', 'replication', 'checkpoint', 'execution', 'analysis', 'procedure', 'watch', 'cli']
  subdir(folder)
endforeach
