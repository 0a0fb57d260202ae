"""Problems, their variants and their instances."""

import importlib
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from symbreak.errors import InputError, unknown
from symbreak.problems import templates
from symbreak.problems.parameters import Parameter, Value


@dataclass(frozen=True)
class Viewpoint:
    """A choice of decision variables, and the template that declares them.

    Where the problem lists its aspects, `values` is the one that forms the domains, or "bool".
    """

    name: str
    description: str
    template: str = "model.mzn.j2"
    values: str = "bool"


@dataclass(frozen=True)
class Variant:
    """One way to break a problem's symmetry. Empty `solvers` means any solver.

    `breaks` names entries of the manifest's `[assignment.breaks]`; `options` goes to the template.
    """

    name: str
    description: str
    viewpoint: str
    solvers: tuple[str, ...] = ()
    breaks: tuple[str, ...] = ()
    options: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Requirement:
    """A Jinja expression over the parameters that must hold, and what to say if it does not."""

    holds: str
    message: str


@dataclass(frozen=True)
class InstanceData:
    """What a problem's `data.prepare` returns: values for the templates.

    `name` and `size` replace the manifest's where they are given.
    """

    values: Mapping[str, Any]
    name: str | None = None
    size: float | None = None


@dataclass(frozen=True)
class Instance:
    """A problem with every parameter set. `size` places it on a plot of growth."""

    problem: str
    name: str
    parameters: Mapping[str, Value]
    size: float
    data: Mapping[str, Any] = field(default_factory=dict, repr=False)


@dataclass(frozen=True)
class Problem:
    """A built-in problem, as its manifest describes it.

    `ladder` holds the settings of instances of growing size. `file` says what kind of file the
    problem reads, if it reads one. The solvers in `tuned_for` get an encoding of their own, with
    the same solutions.
    """

    name: str
    title: str
    description: str
    source: str
    symmetry: str
    parameters: Mapping[str, Parameter]
    viewpoints: Mapping[str, Viewpoint]
    variants: Mapping[str, Variant]
    ladder: tuple[Mapping[str, Value], ...]
    folder: Path = field(repr=False)
    size_expression: str = field(repr=False)
    name_template: str | None = field(default=None, repr=False)
    requirements: tuple[Requirement, ...] = field(default=(), repr=False)
    assignment: Mapping[str, Any] | None = field(default=None, repr=False)
    file: str | None = None
    tuned_for: tuple[str, ...] = ()

    def variant(self, name: str) -> Variant:
        """Return the variant of that name, or raise an `InputError` that lists the variants."""
        if name not in self.variants:
            raise InputError(f"{self.name}: {unknown('variant', name, self.variants)}")
        return self.variants[name]

    def instance(
        self,
        settings: Mapping[str, object] | None = None,
        file: str | os.PathLike[str] | None = None,
    ) -> Instance:
        """Check the settings, fill in defaults, and read or generate the instance's data."""
        parameters = self._parse(settings or {})
        if file is not None and self.file is None:
            raise InputError(
                f"{self.name} reads no file; give its parameters with --set", file=file
            )
        if file is not None:
            parameters = self._without_generator(parameters, settings or {})
        data = self._prepare(parameters, None if file is None else Path(file))
        scope = {**parameters, **data.values}
        size = templates.evaluate(self.size_expression, scope) if data.size is None else data.size
        return Instance(
            self.name, data.name or self._name(parameters), parameters, size, data.values
        )

    def render(self, instance: Instance, variant: str, solver: str | None = None) -> str:
        """Return one self-contained MiniZinc model of the instance.

        It runs on any solver, but is encoded to suit the one with the short name `solver`.
        """
        chosen = self.variant(variant)
        context = {
            **instance.parameters,
            **instance.data,
            "problem": self,
            "instance": instance,
            "variant": chosen.name,
            "viewpoint": chosen.viewpoint,
            "options": chosen.options,
            "tuned_for": solver if solver in self.tuned_for else None,
        }
        if self.assignment is not None:
            from symbreak.problems.assignment import plan_variant

            primary = self.viewpoints[chosen.viewpoint].values
            context["plan"] = plan_variant(self.assignment, primary, chosen.breaks, context)
        return templates.render_bundled(
            self.folder, self.viewpoints[chosen.viewpoint].template, context
        )

    def _parse(self, settings: Mapping[str, object]) -> dict[str, Value]:
        parameters = {name: parameter.default for name, parameter in self.parameters.items()}
        for name, setting in settings.items():
            if name not in self.parameters:
                raise InputError(f"{self.name}: {unknown('parameter', name, self.parameters)}")
            parameters[name] = self.parameters[name].parse(setting)
        for requirement in self.requirements:
            if not templates.evaluate(requirement.holds, parameters):
                raise InputError(f"{self.name}: {templates.fill(requirement.message, parameters)}")
        return parameters

    def _without_generator(
        self, parameters: Mapping[str, Value], settings: Mapping[str, object]
    ) -> dict[str, Value]:
        unused = [name for name, parameter in self.parameters.items() if parameter.generator]
        for name in settings:
            if name in unused:
                raise InputError(f"{self.name}: give a file or the parameter {name}, not both")
        return {name: value for name, value in parameters.items() if name not in unused}

    def _prepare(self, parameters: Mapping[str, Value], file: Path | None) -> InstanceData:
        if not (self.folder / "data.py").exists():
            return InstanceData({})
        module = importlib.import_module(f"{__package__}.{self.folder.name}.data")
        data: InstanceData = module.prepare(parameters, file)
        return data

    def _name(self, parameters: Mapping[str, Value]) -> str:
        if self.name_template is not None:
            return templates.fill(self.name_template, parameters)
        return ",".join(f"{name}={str(value).lower()}" for name, value in parameters.items())
