"""The jobs that run once for a study or project, around the stages that run by region."""
