
  @name@:
    <<: *program
    command: [service, @service@]
    mem_limit: @megabytes@m
    @ports@
    depends_on:
      @after@
    environment:
      <<: *railway
      @settings@
