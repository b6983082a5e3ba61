namespace SetupScheduling.Objectives;

/// <summary>The one place that tells the library's own objectives from a user's.</summary>
internal static class InstanceObjectives
{
    extension(Instance instance)
    {
        /// <summary>Null under a tardiness objective, and under a user's.</summary>
        public IBuiltInObjective? BuiltInObjective => instance.CustomObjective as IBuiltInObjective;

        public bool HasUsersObjective => instance.CustomObjective is not (null or IBuiltInObjective);
    }
}
