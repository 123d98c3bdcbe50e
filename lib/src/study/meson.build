# Each includes only those before it.
foreach folder : ['plan', 'replication', 'checkpoint', 'analysis', 'execution', 'cli']
  subdir(folder)
endforeach
