froblins_tests(crowd froblins_crowd froblins_test_device)

set(on_gpu_paths
    Bins.*
    FieldSolver.*
    Steering.TheSameSeedGivesTheSameBitsOnAnyNumberOfThreads
    Scenes.TwoWhoMeetHeadOnPassWithoutTouching
    Scenes.NobodyTakesAGapNarrowerThanThemselves
    Life.ANewMineIsWorkedAndANewBoulderIsLeft)
list(JOIN on_gpu_paths ":" filter)
froblins_tests_assuming_gpu(crowd "${filter}")
